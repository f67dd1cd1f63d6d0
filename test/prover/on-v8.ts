import type { Regex, Use } from '../../src/pattern/types.js';

/** Everything that a caller with this use can see of V8's result. */
export function observer({ source, flags }: Regex, use: Use) {
  const regex = new RegExp(source, `${flags.replace('g', '')}g`);
  const shape = (match: RegExpExecArray | null) => match && [match.index, ...match, match.groups];
  return (text: string, start = 0): string => {
    regex.lastIndex = start;
    if (use === 'test') return String(regex.test(text));
    return JSON.stringify(use === 'repeat' ? [...text.matchAll(regex)].map(shape) : shape(regex.exec(text)));
  };
}
