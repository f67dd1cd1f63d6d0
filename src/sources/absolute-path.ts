import { resolve, sep } from 'node:path';

/** `path.resolve`, with one spelling for each path, so that results can be compared and serve as keys. */
export function absolutePath(...segments: string[]): string {
  return withUpperCaseDrive(resolve(...segments));
}

/** On Windows, editors pass `c:` where shells pass `C:`. */
export function withUpperCaseDrive(path: string): string {
  return sep === '\\' ? path.replace(/^[a-z]:/, (drive) => drive.toUpperCase()) : path;
}
