// The text of the functions that find an opener and its closer.
import type { Dialect } from './helper.js';

/** Whether there is a pair; the first one; every one replaced by a text; or by what a function gives. */
export type Job = 'test' | 'find' | 'replace' | 'transform';

interface Style {
  isGreedy: boolean;
  isCaptured: boolean;
}

export const NAMES: Record<Job, string> = {
  test: 'hasPair',
  find: 'findPair',
  replace: 'replacePairs',
  transform: 'replacePairs',
};

export function pairFunction(job: Job, { isGreedy, isCaptured }: Style, dialect: Dialect): string[] {
  const { name, typed, constant, variable } = dialect;
  const head = (last: string, result: string): string =>
    `function ${name}(${['text', 'opener', 'closer'].map((each) => each + typed('string')).join(', ')}${last})${typed(result)} {`;
  const search = (from: string, indent: string): string[] => [
    `${indent}${constant} start = text.indexOf(opener${from});`,
    `${indent}${constant} end = text.${isGreedy ? 'lastIndexOf(closer)' : 'indexOf(closer, start + opener.length)'};`,
  ];
  const isMissing = 'start < 0 || end < start + opener.length';
  const parts = [
    'text.slice(start, end + closer.length)',
    ...(isCaptured ? ['text.slice(start + opener.length, end)'] : []),
  ].join(', ');

  if (job === 'test') {
    return [head('', 'boolean'), ...search('', '  '), '  return start >= 0 && end >= start + opener.length;', '}'];
  }
  if (job === 'find') {
    return [
      head('', 'string[] | null'),
      ...search('', '  '),
      `  if (${isMissing}) return null;`,
      `  return [${parts}];`,
      '}',
    ];
  }
  const last =
    job === 'replace' ? `, replacement${typed('string')}` : `, replace${typed('(...parts: string[]) => unknown')}`;
  return [
    head(last, 'string'),
    `  ${variable} result = '';`,
    `  for (${variable} from = 0; ; ) {`,
    ...search(', from', '    '),
    `    if (${isMissing}) return result + text.slice(from);`,
    `    result += text.slice(from, start) + ${job === 'replace' ? 'replacement' : `String(replace(${parts}))`};`,
    '    from = end + closer.length;',
    '  }',
    '}',
  ];
}
