// Small patterns over a tiny alphabet, so that their parts overlap often.
import fc from 'fast-check';

export const INPUT_CHARS = ['a', 'b', 'A', ' ', '\n', '-'];

const ATOMS = [
  'a',
  'a',
  'a',
  'b',
  'b',
  'A',
  ' ',
  '-',
  '\\n',
  '.',
  '[ab]',
  '[^a]',
  '[^b]',
  '\\w',
  '\\s',
  '\\S',
  '\\W',
  '[^]',
];
const ANCHORS = ['^', '$', '$', '\\b', '\\B'];
const QUANTIFIERS = [
  '*',
  '*',
  '+',
  '+',
  '+',
  '?',
  '?',
  '*?',
  '+?',
  '??',
  '{2}',
  '{0,2}',
  '{1,3}',
  '{2,}',
  '{1,2}?',
  '{0,5}',
  '{2,11}',
];
const OPENERS = ['(?:', '(?:', '(?:', '(', '(', '(', '(?=', '(?!', '(?<=', '(?<!'];
const FLAGS = ['', '', '', 'g', 'g', 'i', 'm', 's', 'u', 'y', 'gm', 'giu', 'gy', 'v'];

function patternFrom(pick: (choices: number) => number) {
  const oneOf = (choices: string[]) => choices[pick(choices.length)];
  let groups = 0;
  const quantified = (text: string, percent: number) => (pick(100) < percent ? text + oneOf(QUANTIFIERS) : text);
  const element = (depth: number): string => {
    const roll = pick(100);
    if (roll < 12) return oneOf(ANCHORS);
    if (roll < 18 && groups > 0) return quantified(`\\${1 + pick(groups)}`, 30);
    if (roll < 20 && depth > 0) {
      const group = ++groups;
      return `(?=(${alternatives(depth - 1)}))\\${group}`;
    }
    if (roll < 68 || depth === 0) return quantified(oneOf(ATOMS), 50);
    const opener = oneOf(OPENERS);
    if (opener === '(') groups++;
    const group = `${opener}${alternatives(depth - 1)})`;
    return opener === '(' || opener === '(?:' ? quantified(group, 60) : group;
  };
  const sequence = (depth: number) =>
    Array.from({ length: pick(20) === 0 ? 0 : 1 + pick(depth + 2) }, () => element(depth)).join('');
  const alternatives = (depth: number): string =>
    pick(4) === 0 ? `${sequence(depth)}|${sequence(depth)}` : sequence(depth);
  return { source: alternatives(1 + pick(2)), flags: oneOf(FLAGS) };
}

export const regexes = fc
  .noShrink(fc.noBias(fc.infiniteStream(fc.noBias(fc.nat(9999)))))
  .map((stream) => patternFrom((choices) => stream.next().value % choices));

export const texts = (maxLength: number, minLength = 0) =>
  fc.string({ unit: fc.constantFrom(...INPUT_CHARS), minLength, maxLength });

/** `npm run fuzz` sets these, for a long run. */
export const runs = (inCi: number) => ({
  numRuns: Number(process.env.FUZZ_PATTERNS ?? inCi),
  seed: Number(process.env.FUZZ_SEED ?? 20261221),
});
