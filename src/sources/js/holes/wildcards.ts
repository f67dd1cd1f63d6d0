// Text in which a `replace` turns wildcards into loops gives a pattern with those loops.
import { lockText } from '../../mapped-text.js';
import type { Evaluator } from '../constants/evaluator.js';
import { listedIn } from '../constants/objects.js';
import { attempt } from '../constants/operators.js';
import { replaceText } from '../constants/replace.js';
import { withoutHoles, type Unknown } from '../constants/values.js';
import { methodOf, type Path } from '../syntax/ast.js';

const LOOP = /[^\\][*+]/;

/** One variant has no wildcard, and each `replace` that inserts a loop has a variant with one. */
export function wildcardAfter(evaluator: Evaluator, call: Path, { wildcard, code }: Unknown): Unknown['wildcard'] {
  return attempt(() => {
    const [search, replacement] = listedIn(evaluator, call, 'arguments');
    if (!replacement) return undefined;
    const all = methodOf(call.node)?.name === 'replaceAll';
    if (wildcard)
      return { ...wildcard, text: replaceText(evaluator, wildcard.text, { search, replacement, all, at: call.node }) };
    if (replacement.kind !== 'text') return undefined;
    const { text } = withoutHoles(replacement.text);
    if (!LOOP.test(text) || /\$[&\d<`']/.test(text) || evaluator.choose(call.node, 2) === 0) return undefined;
    evaluator.run.choicesMade.push(`\`${code}\` holds one wildcard`);
    return { text: lockText(replacement.text), code };
  });
}
