import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { default as createIgnore, Ignore } from 'ignore';
import { isWithin, portablePath } from '../../disk/paths.js';
import { lazyPackage } from '../../sources/lazy-package.js';

const ignore = lazyPackage<typeof createIgnore>((require) => require('ignore'));

/** Patterns in the syntax of `.gitignore`, relative to one folder. */
export interface PathPatterns {
  base: string;
  matcher: Ignore;
}

export function pathPatterns(base: string, patterns: string | readonly string[]): PathPatterns {
  return { base, matcher: ignore()({ ignorecase: false, allowRelativePaths: true }).add(patterns) };
}

/** True where the patterns name the path, false where a `!` pattern takes it back, undefined where they are silent. */
export function matchPath({ base, matcher }: PathPatterns, path: string, isFolder: boolean): boolean | undefined {
  if (path === base || !isWithin(base, path)) return undefined;
  const { ignored, unignored } = matcher.test(portablePath(base, path) + (isFolder ? '/' : ''));
  return ignored ? true : unignored ? false : undefined;
}

/** Stacked patterns, of which the last that speaks of a path decides, as with nested `.gitignore` files. */
export class IgnoreRules {
  static readonly none: IgnoreRules = new IgnoreRules([]);

  constructor(private readonly layers: readonly PathPatterns[]) {}

  /** Adds the patterns of a file, which are relative to `folder`. */
  withFile(folder: string, path: string): IgnoreRules {
    try {
      return new IgnoreRules([...this.layers, pathPatterns(folder, readFileSync(path, 'utf8'))]);
    } catch {
      // An ignore file that is absent or unreadable hides nothing.
      return this;
    }
  }

  ignores(path: string, isFolder: boolean): boolean {
    for (let i = this.layers.length - 1; i >= 0; i--) {
      const match = matchPath(this.layers[i], path, isFolder);
      if (match !== undefined) return match;
    }
    return false;
  }

  /** The rules for a folder that the user named: none, if these would hide it or all that is in it. */
  forNamed(folder: string): IgnoreRules {
    const hidden = this.ignores(join(folder, '\0'), false) && !this.layers.some(({ base }) => base === folder);
    return hidden ? IgnoreRules.none : this;
  }

  /** The rules inside a folder that is not ignored. A layer that was overruled on it must not hide its content. */
  inside(folder: string): IgnoreRules {
    if (this.layers.length < 2) return this;
    return new IgnoreRules(
      this.layers.map((layer) => {
        if (!matchPath(layer, folder, true)) return layer;
        const literal = portablePath(layer.base, folder).replace(/[\\*?[\]]/g, '\\$&');
        const { base, matcher } = pathPatterns(layer.base, []);
        return { base, matcher: matcher.add(layer.matcher).add(`!/${literal}/`) };
      }),
    );
  }
}
