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

/** Too large to be written out at first. */
const LARGE_COUNTS = ['{0,12}', '{1,14}', '{1,20}', '{3,16}', '{0,10}?', '{10}', '{9,}'];

interface Style {
  quantifiers: string[];
  /** Lookarounds and backreferences. */
  isFancy: boolean;
}

function patternFrom(pick: (choices: number) => number, { quantifiers, isFancy }: Style) {
  const oneOf = (choices: string[]) => choices[pick(choices.length)];
  let groups = 0;
  const quantified = (text: string, percent: number) => (pick(100) < percent ? text + oneOf(quantifiers) : text);
  const word = () => oneOf(ATOMS.slice(0, 11)) + oneOf(['', ...ATOMS]) + oneOf(['', '', 'a?', 'b', '-']);
  const element = (depth: number): string => {
    const roll = pick(100);
    if (roll < 12) return oneOf(ANCHORS);
    if (isFancy && roll < 18 && groups > 0) return quantified(`\\${1 + pick(groups)}`, 30);
    if (isFancy && roll < 20 && depth > 0) return atomicGroup(depth);
    if (roll === 99 && pick(4) === 0) return `(?:${Array.from({ length: 40 }, word).join('|')})`;
    if (roll < 68 || depth === 0) return quantified(oneOf(ATOMS), 50);
    const opener = isFancy ? oneOf(OPENERS) : '(?:';
    if (opener === '(') groups++;
    const group = `${opener}${alternatives(depth - 1)})`;
    return opener === '(' || opener === '(?:' ? quantified(group, 60) : group;
  };
  const atomicGroup = (depth: number) => {
    const group = ++groups;
    const capture = `(${alternatives(depth - 1)})`;
    const atom = () => quantified(oneOf(ATOMS), 50);
    const body = oneOf([
      capture,
      capture,
      `${capture}?`,
      `${capture}??`,
      `\\b${capture}${atom()}`,
      `${atom()}|${capture}`,
      `${capture}|${atom()}`,
      `(?:${capture}${atom()})?`,
      `${atom()}${capture}`,
    ]);
    const reference = `\\${group}`;
    return `(?=${body})${oneOf([reference, reference, `(?!b)${reference}`, `(?:${reference}a|b${reference})`, `${reference}?`, `${reference}+`])}`;
  };
  const sequence = (depth: number) =>
    Array.from({ length: pick(20) === 0 ? 0 : 1 + pick(depth + 2) }, () => element(depth)).join('');
  const alternatives = (depth: number): string =>
    pick(4) === 0 ? `${sequence(depth)}|${pick(4) === 0 ? alternatives(depth) : sequence(depth)}` : sequence(depth);
  return { source: (isFancy && pick(12) === 0 ? atomicGroup(2) : '') + alternatives(1 + pick(2)), flags: oneOf(FLAGS) };
}

const regexesIn = (style: Style) =>
  fc
    .noShrink(fc.noBias(fc.infiniteStream(fc.noBias(fc.nat(9999)))))
    .map((stream) => patternFrom((choices) => stream.next().value % choices, style));

export const regexes = regexesIn({ quantifiers: QUANTIFIERS, isFancy: true });
export const countedRegexes = regexesIn({ quantifiers: ['*', '+', '+', '?', '{2}', ...LARGE_COUNTS], isFancy: false });

export const texts = (maxLength: number, minLength = 0) =>
  fc.string({ unit: fc.constantFrom(...INPUT_CHARS), minLength, maxLength });

/** `npm run fuzz` sets these, for a long run. */
export const runs = (inCi: number) => ({
  numRuns: Number(process.env.FUZZ_PATTERNS ?? inCi),
  seed: Number(process.env.FUZZ_SEED ?? 20261221),
});
