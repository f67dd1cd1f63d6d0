// Is a pattern linear whatever literal text its holes hold? This is decided from its structure alone, so that no
// value can matter: time is super-linear only if two loops, or the search and a loop, can read the same text, and that
// needs every character between them to fit both. A hole may be any text or none, so it separates nothing. Assertions
// may always pass and always fail. The answer is "no" wherever that is not enough.
import { allChars, intersect, unionOf, type CharSet } from '../../pattern/chars/char-set.js';
import type { Node, Repeat } from '../../pattern/ir.js';
import { patternOf } from '../../pattern/lower.js';
import type { Regex } from '../../pattern/types.js';
import { forEachNode, someNode } from '../../pattern/walk.js';
import type { FilledHole } from '../../sources/types.js';

/** A longer count is as good as a loop. */
const MAX_SHORT_COUNT = 16;
const MAX_WAYS = 1_000;

/** A loop that has been passed, and the characters that must be read between it and here. */
interface Passed {
  chars: CharSet;
  between: readonly CharSet[];
}

class NotProved {}

export function isLinearForEveryValue(regex: Regex, holes: readonly FilledHole[]): boolean {
  const pattern = patternOf(regex);
  // A hole would take the quantifier or the escape for one of its characters, and leave it to another if it is empty.
  const isDelimited = ({ start, end, kind }: FilledHole): boolean =>
    kind === 'count' || (!/[*+?{]/.test(regex.source.charAt(end)) && !endsInOpenSyntax(regex.source.slice(0, start)));
  if (pattern.hasBackreference || holes.some((hole) => hole.kind === 'raw' || !isDelimited(hole))) return false;
  const any = allChars(pattern.unicode);
  let ways = 1;

  const texts = holes.filter(({ kind }) => kind !== 'count');
  const isHole = (node: Node): boolean => texts.some(({ start, end }) => node.start < end && start < node.end);
  const countOf = ({ body, end }: Repeat): string | undefined =>
    holes.some((hole) => hole.kind === 'count' && body.end <= hole.start && hole.end < end)
      ? regex.source.slice(body.end, end)
      : undefined;

  function charsIn(body: Node): CharSet {
    const sets: CharSet[] = [];
    forEachNode(body, (node) => node.kind === 'chars' && sets.push(isHole(node) ? any : node.set));
    return unionOf(sets);
  }

  function branch(count: number): void {
    if ((ways *= count) > MAX_WAYS) throw new NotProved();
  }

  /** `isLast`: nothing after the node can fail, so a loop there keeps what it reads. */
  function pass(node: Node, before: readonly Passed[], isLast: boolean): readonly Passed[] {
    switch (node.kind) {
      case 'chars':
        return isHole(node) ? before : before.map((loop) => ({ ...loop, between: [...loop.between, node.set] }));
      case 'anchor':
        return node.side === 'start' && !node.multiline ? [] : before;
      case 'capture':
        return pass(node.body, before, isLast);
      case 'sequence':
        return node.items.reduce(
          (passed, item, index) => pass(item, passed, isLast && node.items.slice(index + 1).every(cannotFail)),
          before,
        );
      case 'choice':
        branch(node.options.length);
        return node.options.flatMap((option) => pass(option, before, isLast));
      case 'look':
        if (node.behind && someNode(node.body, (inner) => inner.kind === 'repeat' || inner.kind === 'anchor'))
          throw new NotProved();
        pass(node.body, before, false);
        return before;
      case 'repeat':
        return passRepeat(node, before, isLast);
      default:
        return before;
    }
  }

  function passRepeat(node: Repeat, before: readonly Passed[], isLast: boolean): readonly Passed[] {
    const { body, min, max } = node;
    const count = countOf(node);
    if (max === 1 && count === undefined) {
      branch(2 - min);
      return [...(min === 0 ? before : []), ...pass(body, before, isLast)];
    }
    // Only a body that is one fixed string of characters matches in a single way.
    if (someNode(body, ({ kind }) => kind !== 'chars' && kind !== 'sequence' && kind !== 'capture'))
      throw new NotProved();
    if (count === undefined && max <= MAX_SHORT_COUNT) {
      branch(max - min + 1);
      return min === 0 ? before : pass(body, before, false);
    }
    // An exact count is a word of some length, as a hole is.
    if (min === max && !count?.includes(',')) return before;

    const chars = charsIn(body);
    const canShare = (loop: Passed): boolean => {
      const shared = intersect(loop.chars, chars);
      return shared.length > 0 && loop.between.every((set) => intersect(set, shared).length > 0);
    };
    const keepsAll = isLast && body.maxLength === 1 && min <= 1 && count === undefined;
    if (!keepsAll && before.some(canShare)) throw new NotProved();
    return [...(min === 0 || count !== undefined ? before : pass(body, before, false)), { chars, between: [] }];
  }

  function cannotFail(node: Node): boolean {
    if (node.kind === 'repeat') return node.min === 0 && countOf(node) === undefined;
    if (node.kind === 'capture') return cannotFail(node.body);
    return node.kind === 'sequence' && node.items.every(cannotFail);
  }

  try {
    // The search is a loop too. A sticky regex may be run from every place by hand.
    pass(pattern.root, [{ chars: any, between: [] }], true);
    return true;
  } catch (error) {
    if (error instanceof NotProved) return false;
    throw error;
  }
}

/** After `\`, `\c`, `(?` and the like, a hole's first character would be syntax. */
function endsInOpenSyntax(text: string): boolean {
  const tail = text.slice(-40).replaceAll('\\\\', '..');
  return /\\(?:[\dcux]\w{0,3})?$|\(\?<?$|\{[\d,]{0,20}$/.test(tail) && !/\\\{$|\\x\w\w$/.test(tail);
}
