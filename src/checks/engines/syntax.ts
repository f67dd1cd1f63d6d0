// Which syntax does a pattern use that some engine lacks, or reads in another way? Whatever has no row here is read
// alike by every edition of ECMAScript, by RE2 and Go, by PCRE and by Python's `re`.
import { visitRegExpAST, type AST } from '@eslint-community/regexpp';
import { parseRegex } from '../../pattern/parse.js';
import type { Regex } from '../../pattern/types.js';

export type Engine = 'RE2' | 'PCRE' | 'Python';

export interface SyntaxSupport {
  /** The edition of ECMAScript that brought it, if that is later than ES5. */
  since?: number;
  /** The engines that refuse it, or take it for something else. */
  missingIn?: readonly Engine[];
  /** The engines in which it has the same purpose, but does not match quite the same. */
  differsIn?: readonly Engine[];
}

const ALL: readonly Engine[] = ['RE2', 'PCRE', 'Python'];
const MAX_RE2_COUNT = 1000;

/** Each key names its syntax in a message. */
const SUPPORT = {
  'a lookahead': { missingIn: ['RE2'] },
  'a lookbehind': { since: 2018, missingIn: ['RE2'] },
  'a lookbehind of varying length': { since: 2018, missingIn: ALL },
  'a backreference': { missingIn: ['RE2'] },
  'a named group': { since: 2018, missingIn: ['Python'] },
  'a repeated group name': { since: 2025, missingIn: ['PCRE', 'Python'] },
  'a group with flags': { since: 2025 },
  'a count above 1000': { missingIn: ['RE2'] },
  'an empty class': { missingIn: ALL },
  'a class set operation': { since: 2024, missingIn: ALL },
  'a dash beside a class escape': { missingIn: ALL },
  'a POSIX class': { missingIn: ['RE2', 'PCRE'] },
  'a count with no minimum': { missingIn: ['PCRE', 'Python'] },
  'an octal escape': { missingIn: ALL },
  'a needless escape': { missingIn: ALL },
  'a lone surrogate': { missingIn: ['RE2', 'PCRE'] },
  '`\\p{…}`': { since: 2018, missingIn: ['Python'] },
  '`\\uXXXX`': { missingIn: ['RE2', 'PCRE'] },
  '`\\u{…}`': { since: 2015, missingIn: ALL },
  '`\\cX`': { missingIn: ['RE2', 'Python'] },
  '`\\v`': { missingIn: ['PCRE'] },
  '`[\\b]`': { missingIn: ['RE2'] },
  // PCRE in Unicode mode, as in PHP, and Python count digits and letters beyond ASCII.
  '`\\d`': { differsIn: ['PCRE', 'Python'] },
  '`\\w`': { differsIn: ['PCRE', 'Python'] },
  '`\\b`': { differsIn: ['PCRE', 'Python'] },
  '`\\s`': { differsIn: ALL },
  'a dot': { differsIn: ALL },
  '`$`': { differsIn: ['PCRE', 'Python'] },
  'the u flag': { since: 2015 },
  'the y flag': { since: 2015 },
  'the s flag': { since: 2018 },
  'the d flag': { since: 2022 },
  'the v flag': { since: 2024 },
} as const satisfies Record<string, SyntaxSupport>;

export type Syntax = keyof typeof SUPPORT;

export function supportOf(syntax: Syntax): SyntaxSupport {
  return SUPPORT[syntax];
}

/** The syntax of `target` that `original` does not use at all; with `eachUse`, also what it uses less often. */
export function addedSyntax(original: Regex, target: Regex, { eachUse = false } = {}): Syntax[] {
  const before = syntaxOf(original);
  return [...syntaxOf(target)]
    .filter(([syntax, count]) => (eachUse ? count > (before.get(syntax) ?? 0) : !before.has(syntax)))
    .map(([syntax]) => syntax);
}

/** How often the pattern uses each. Throws as `parseRegex` does. */
export function syntaxOf(regex: Regex): Map<Syntax, number> {
  const counts = new Map<Syntax, number>();
  const add = (syntax: Syntax | false | undefined): void => {
    if (syntax) counts.set(syntax, (counts.get(syntax) ?? 0) + 1);
  };
  const names = new Set<string>();
  for (const flag of ['u', 'y', 's', 'd', 'v'] as const) add(regex.flags.includes(flag) && `the ${flag} flag`);
  visitRegExpAST(parseRegex(regex), {
    onAssertionEnter(node) {
      if (node.kind === 'lookahead' || node.kind === 'lookbehind') add(`a ${node.kind}`);
      add(node.kind === 'lookbehind' && Number.isNaN(lengthOf(node)) && 'a lookbehind of varying length');
      add(node.kind === 'word' ? '`\\b`' : node.kind === 'end' && '`$`');
    },
    onCapturingGroupEnter({ name }) {
      if (name === null) return;
      add(names.has(name) ? 'a repeated group name' : 'a named group');
      names.add(name);
    },
    onCharacterClassEnter({ elements, parent, raw }) {
      add(elements.length === 0 && 'an empty class');
      add(parent.type !== 'Alternative' && parent.type !== 'Quantifier' && 'a class set operation');
      add(/\[:\^?[a-z]+:\]$/.test(raw) && 'a POSIX class');
      add(elements.some((_, index) => isDashBesideSet(elements, index)) && 'a dash beside a class escape');
    },
    onExpressionCharacterClassEnter: () => add('a class set operation'),
    onClassStringDisjunctionEnter: () => add('a class set operation'),
    onBackreferenceEnter: () => add('a backreference'),
    onModifiersEnter: () => add('a group with flags'),
    onQuantifierEnter: (node) => add(totalCount(node) > MAX_RE2_COUNT && 'a count above 1000'),
    onCharacterSetEnter: (node) => add(syntaxOfSet(node)),
    onCharacterEnter: (node) => add(syntaxOfCharacter(node, regex.source)),
  });
  return counts;
}

function syntaxOfSet(node: AST.CharacterSet): Syntax | undefined {
  if (node.kind === 'any') return 'a dot';
  if (node.kind === 'property') return '`\\p{…}`';
  // `[\s\S]` is every character, whatever an engine counts as a space.
  const isComplement = (other: AST.Node): boolean =>
    other.type === 'CharacterSet' && other.kind === node.kind && other.negate !== node.negate;
  if (node.parent.type === 'CharacterClass' && node.parent.elements.some(isComplement)) return undefined;
  return ({ digit: '`\\d`', word: '`\\w`', space: '`\\s`' } as const)[node.kind];
}

function syntaxOfCharacter({ raw, value, start, parent }: AST.Character, source: string): Syntax | undefined {
  if (raw === '{' && parent.type === 'Alternative') {
    return /^\{,\d*\}/.test(source.slice(start, start + 20)) ? 'a count with no minimum' : undefined;
  }
  if (raw[0] !== '\\') return value >= 0xd800 && value <= 0xdfff ? 'a lone surrogate' : undefined;
  if (raw.startsWith('\\u{')) return '`\\u{…}`';
  if (/^\\u./.test(raw)) return '`\\uXXXX`';
  if (/^\\c./.test(raw)) return '`\\cX`';
  if (/^\\[1-7]/.test(raw)) return 'an octal escape';
  if (raw === '\\v') return '`\\v`';
  if (raw === '\\b') return '`[\\b]`';
  return /^\\(?:[tnrf0]|x..|[ -/:-@[-`{-~])/.test(raw) ? undefined : 'a needless escape';
}

/** `[\w-.]` */
function isDashBesideSet(elements: readonly AST.Node[], index: number): boolean {
  const neighbours = [elements[index - 1], elements[index + 1]];
  return (
    elements[index].raw === '-' && neighbours.every(Boolean) && neighbours.some(({ type }) => type === 'CharacterSet')
  );
}

/** RE2 limits the product of nested counts. */
function totalCount(node: AST.Node | null): number {
  if (!node) return 1;
  const own = node.type === 'Quantifier' ? Math.max(1, Number.isFinite(node.max) ? node.max : node.min) : 1;
  return own * totalCount(node.parent);
}

/** How many characters the alternatives take, or NaN where that varies. */
function lengthOf({ alternatives }: { alternatives: AST.Alternative[] }): number {
  const lengthOfElement = (node: AST.Element): number => {
    if (node.type === 'Assertion') return 0;
    if (node.type === 'Quantifier') return node.min === node.max ? node.min * lengthOfElement(node.element) : NaN;
    if (node.type === 'Group' || node.type === 'CapturingGroup') return lengthOf(node);
    return node.type === 'Backreference' ? NaN : 1;
  };
  const lengths = alternatives.map(({ elements }) => elements.reduce((sum, node) => sum + lengthOfElement(node), 0));
  return lengths.every((length) => length === lengths[0]) ? lengths[0] : NaN;
}
