// `/<%(.*?)%>/` to two calls of `indexOf`. Where the first opener has no closer, no later one has, so the search ends.
// The calls go into a small function at the end of the file.
import type { AST } from '@eslint-community/regexpp';
import { charOf, complement, hasChar, isSubset, LINE_ENDS, sizeOf, subtract } from '../../pattern/chars/char-set.js';
import { modeOf } from '../../pattern/chars/class-contents.js';
import { parseRegex } from '../../pattern/parse.js';
import type { Regex } from '../../pattern/types.js';
import { copy } from '../../rewrite/print/copy.js';
import { charsOf, elementsIn, isLoop, isOneCharacter } from '../../rewrite/syntax/measures.js';
import { flatten } from '../../rewrite/syntax/paths.js';
import { isFunction, stringOf, unwrap } from '../../sources/js/syntax/ast.js';
import { quote } from '../wording.js';
import { shownInput, stringLiteral, textOf, type RegexCall } from './call.js';
import { canAddHelper, dialectFor, helperEdits } from './helper.js';
import { NAMES, pairFunction, type Job } from './pair-functions.js';
import type { CodeFix, Context } from './types.js';

const OVER_LINES = 'a pair can now reach over a line break';

interface Pair {
  opener: string;
  closer: string;
  openerSource: string;
  /** A match ends at the last closer, and not at the first. */
  isGreedy: boolean;
  isCaptured: boolean;
  changes: string[];
}

export function pairFix(context: Context): CodeFix | undefined {
  const { site, call } = context;
  const pair = canAddHelper(call) ? pairOf(site) : undefined;
  const job = pair && jobOf(call, site, pair);
  if (!pair || !job) return undefined;

  const helper = dialectFor(context, NAMES[job]);
  const rest = [
    ...[pair.opener, pair.closer].map((text) => stringLiteral(call, text)),
    ...call.rest.map((node) => textOf(call, node)),
  ];
  return {
    name: 'index-of',
    code: `${helper.name}(${[shownInput(call), ...rest.slice(0, 2), ...rest.slice(2).map((text) => (text.length > 20 ? '…' : text))].join(', ')})`,
    edits: helperEdits(call, helper.name, rest, pairFunction(job, pair, helper)),
    description: `find ${quote(pair.opener)} and then ${quote(pair.closer)} with \`indexOf\`, in a function at the end of the file`,
    changes: [...pair.changes, ...(job === 'find' ? ['the result has no `index` or `input`'] : [])],
    // It would run from the pair on one line to the pair on the next.
    breaks: pair.isGreedy && pair.changes.includes(OVER_LINES),
    doubt: 'the value must be a string',
    pattern: { source: pair.openerSource, flags: site.flags, isSame: false },
  };
}

function jobOf({ method, rest }: RegexCall, { flags }: Regex, { isCaptured }: Pair): Job | undefined {
  const isGlobal = flags.includes('g');
  if (method === 'test' && rest.length === 0) return 'test';
  if ((method === 'exec' || (method === 'match' && !isGlobal)) && rest.length === 0) return 'find';
  if (!(method === 'replace' || method === 'replaceAll') || !isGlobal || rest.length !== 1) return undefined;
  const replacement = unwrap(rest[0]);
  if (stringOf(replacement)?.includes('$') === false) return 'replace';
  if (!isFunction(replacement) || replacement.params.some(({ type }) => type === 'RestElement')) return undefined;
  return replacement.params.length <= (isCaptured ? 2 : 1) ? 'transform' : undefined;
}

function pairOf(regex: Regex): Pair | undefined {
  const pattern = parseRegex(regex);
  if (pattern.alternatives.length > 1 || /[yd]/.test(regex.flags)) return undefined;
  const mode = modeOf(regex.flags);
  const elements = flatten(pattern.alternatives[0].elements);
  const at = elements.findIndex(isLoop);
  const [before, body, after] = [elements.slice(0, at), elements[at], elements.slice(at + 1)];
  if (at < 0 || !isLoop(body) || body.min > 1 || !isOneCharacter(body.element)) return undefined;
  const literalOf = (nodes: AST.Element[]): string | undefined =>
    nodes.every((node) => node.type === 'Character' && sizeOf(charsOf([node], mode)) === 1)
      ? String.fromCodePoint(...nodes.map((node) => (node as AST.Character).value))
      : undefined;
  const [opener, closer] = [literalOf(before), literalOf(after)];
  const groups = elementsIn(pattern).filter((node) => node.type === 'CapturingGroup');
  if (!opener || !closer || groups.length > 1 || groups.some(({ raw }) => raw !== `(${body.raw})`)) return undefined;

  const missing = complement(charsOf([body], mode), mode.unicode);
  const closerChar = after.length === 1 ? closer.codePointAt(0)! : undefined;
  const stopsAtCloser = closerChar !== undefined && hasChar(missing, closerChar);
  const others = stopsAtCloser ? subtract(missing, charOf(closerChar)) : missing;
  if (!isSubset(others, LINE_ENDS)) return undefined;
  return {
    opener,
    closer,
    openerSource: copy(before),
    isGreedy: body.greedy && !stopsAtCloser,
    isCaptured: groups.length > 0,
    changes: [
      ...(others.length > 0 ? [OVER_LINES] : []),
      ...(body.min > 0 ? ['a pair with nothing in it now counts'] : []),
    ],
  };
}
