// In `(?!.*(.)\1+)` the last loop changes no outcome, and runs at most once in each run of the lookahead. A model that
// must guess at the backreference cannot see that. So the loop is cut to its minimum, and the lookahead is charged one
// pass over the input instead.
import { allChars } from '../../pattern/chars/char-set.js';
import { chars, look, repeat, sequence, type Node, type Pattern } from '../../pattern/ir.js';
import { mapChildren } from '../../pattern/walk.js';

/** Only for judging cost: the result does the same, with at least as many steps. */
export function withShortLookaheads(pattern: Pattern): Pattern {
  if (!pattern.hasBackreference) return pattern;
  const shorten = (node: Node): Node => {
    const inner = mapChildren(node, shorten);
    if (inner.kind !== 'look' || inner.behind || inner.body.kind !== 'sequence') return inner;
    const last = inner.body.items.at(-1);
    const others = inner.body.items.slice(0, -1);
    if (last?.kind !== 'repeat' || last.body.kind !== 'backreference' || last.max < Infinity) return inner;
    if (sequence(others, inner).maxLength < Infinity) return inner;
    const onePass = repeat(chars(allChars(pattern.unicode), last), { min: 0, max: Infinity, greedy: true }, last);
    const cut = sequence([...others, repeat(last.body, { ...last, max: last.min }, last)], inner.body);
    return sequence([look(onePass, { ...inner, negate: false }, inner), look(cut, inner, inner)], inner);
  };
  return { ...pattern, root: shorten(pattern.root) };
}
