// Steps that know nothing of each other leave litter: a guard twice, an empty group. Only added text is tidied, and the
// result is analyzed and compared like any other draft.
import type { AST } from '@eslint-community/regexpp';
import { modeOf } from '../pattern/chars/class-contents.js';
import { parseRegex } from '../pattern/parse.js';
import type { TextEdit } from '../pattern/types.js';
import { edited, isAdded, type Draft } from './draft.js';
import { separatorBetween } from './print/join.js';
import { elementsIn, hasLoop, isGroup, isLookaround, modeAt } from './syntax/measures.js';

type Tidier = (node: AST.Element, draft: Draft) => TextEdit[] | undefined;

const TIDIERS: readonly Tidier[] = [
  withoutEmptyGroup,
  withoutIdleGroup,
  withoutDoubleNegative,
  mergedWithNext,
  hoisted,
];
const MAX_PASSES = 16;

/** Throws a `SyntaxError` if the draft is not a pattern. */
export function tidied(draft: Draft): Draft {
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const edits = firstTidying(draft);
    if (!edits) break;
    draft = edited(draft, edits);
  }
  return draft;
}

function firstTidying(draft: Draft): TextEdit[] | undefined {
  for (const node of elementsIn(parseRegex(draft))) {
    if (node.type !== 'Group' && !(isLookaround(node) && isAdded(draft, node.start))) continue;
    for (const tidier of TIDIERS) {
      const edits = tidier(node, draft);
      if (edits) return edits;
    }
  }
  return undefined;
}

/** One that the author wrote empty stays, and so does one that keeps two tokens apart. */
function withoutEmptyGroup(node: AST.Element, { source, origins }: Draft): TextEdit[] | undefined {
  if (node.raw !== '(?:)' || node.raw === source || origins[node.end - 1] === origins[node.start] + 3) return undefined;
  const { start, end } = node.parent.type === 'Quantifier' ? node.parent : node;
  return separatorBetween(source.slice(0, start), source.slice(end)) ? undefined : [{ start, end, text: '' }];
}

/** A group whose count a step has taken away. */
function withoutIdleGroup(node: AST.Element, draft: Draft): TextEdit[] | undefined {
  if (node.type !== 'Group' || node.modifiers || node.parent.type !== 'Alternative') return undefined;
  const [{ start, end }, ...others] = node.alternatives;
  const hasLostCount = isAdded(draft, node.start) || draft.origins[node.end] > draft.origins[node.end - 1] + 1;
  if (!hasLostCount || others.length > 0 || start === end) return undefined;
  return [
    { start: node.start, end: start, text: '' },
    { start: end, end: node.end, text: '' },
  ];
}

/** The class of `(?<![^"])` or `(?![^"])`. */
function doubleNegativeIn(node: AST.Element): AST.CharacterClass | undefined {
  if (!isGuard(node) || node.alternatives.length > 1) return undefined;
  const [only, ...more] = node.alternatives[0].elements;
  return more.length === 0 && only?.type === 'CharacterClass' && only.negate ? only : undefined;
}

/** `(?![^"])` to `(?="|$)`, and `(?<![^])` to `^`. Before a run of `[^"]`, `(?<![^"])` reads like any other guard. */
function withoutDoubleNegative(node: AST.Element, { flags }: Draft): TextEdit[] | undefined {
  const negated = doubleNegativeIn(node);
  if (!negated || modeAt(node, modeOf(flags)).multiline) return undefined;
  const members = negated.raw.slice(2, -1);
  if (node.raw.startsWith('(?<')) return members === '' ? [{ start: node.start, end: node.end, text: '^' }] : undefined;
  const isBare = /^(?:[^\\^$.*+?()[\]{}|/]|\\[dswnrt\\/[\]])$/.test(members);
  const atom = members === '/' ? '\\/' : isBare ? members : `[${members.replace(/^\^/, '\\^')}]`;
  return [{ start: node.start, end: node.end, text: members === '' ? '$' : `(?=${atom}|$)` }];
}

/** `(?!a)(?!a)` to `(?!a)`, and `(?!a)(?!b)` to `(?!a|b)`. */
function mergedWithNext(node: AST.Element, draft: Draft): TextEdit[] | undefined {
  if (!isLookaround(node) || node.parent.type !== 'Alternative') return undefined;
  const { elements } = node.parent;
  const [previous, next] = [-1, 1].map((offset) => elements[elements.indexOf(node) + offset]);
  const covers = (other: AST.Element | undefined): boolean =>
    other?.raw === node.raw ||
    (areAlike(node, other) && node.alternatives.every(({ raw }) => other.alternatives.some((way) => way.raw === raw)));
  if (covers(previous) || covers(next)) return [{ start: node.start, end: node.end, text: '' }];
  if (!areAlike(node, next) || !isAdded(draft, next.start) || hasLoop(node) || hasLoop(next)) return undefined;
  return [{ start: node.end - 1, end: next.alternatives[0].start, text: '|' }];
}

/** `(?<!\\)"…"|(?<!\\)'…'|(?<!\\)<…>` to `(?<!\\)(?:"…"|'…'|<…>)`. */
function hoisted(node: AST.Element, draft: Draft): TextEdit[] | undefined {
  const choice = node.parent.parent;
  if (!isLookaround(node) || !choice || !(choice.type === 'Pattern' || isGroup(choice))) return undefined;
  const guards = choice.alternatives.map(({ elements }) => elements[0]);
  if (guards.length < 2 || guards[0] !== node) return undefined;
  if (!guards.every((guard) => guard?.raw === node.raw && isAdded(draft, guard.start))) return undefined;
  const removals = guards.map(({ start, end }) => ({ start, end, text: '' }));
  const { start, end } = choice;
  if (choice.type !== 'Pattern') {
    const canLeave = choice.parent.type === 'Alternative' && !(choice.type === 'Group' && choice.modifiers);
    return canLeave ? [{ start, end: start, text: node.raw }, ...removals] : undefined;
  }
  return [{ start, end: start, text: `${node.raw}(?:` }, ...removals, { start: end, end, text: ')' }];
}

function isGuard(node: AST.Element | undefined): node is AST.LookaroundAssertion {
  return node !== undefined && isLookaround(node) && node.negate;
}

function areAlike(node: AST.Element, other: AST.Element | undefined): other is AST.LookaroundAssertion {
  return isGuard(node) && isGuard(other) && node.kind === other.kind;
}
