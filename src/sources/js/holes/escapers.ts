// A project's own escaper is known by what it replaces, and never by its name.
import { hasChar, intersect, unionOf, type CharSet } from '../../../pattern/chars/char-set.js';
import type { Node } from '../../../pattern/ir.js';
import { LimitExceeded } from '../../../pattern/limits.js';
import { patternOf } from '../../../pattern/lower.js';
import { computedText } from '../../mapped-text.js';
import type { Evaluator } from '../constants/evaluator.js';
import { listedIn } from '../constants/objects.js';
import { attempt } from '../constants/operators.js';
import { replaceText } from '../constants/replace.js';
import { withoutHoles, type Value } from '../constants/values.js';
import { methodOf, type Path } from '../syntax/ast.js';
import { UNESCAPED, type Escaping } from './escaping.js';

/** The escaping after a call of `replace` or `replaceAll`. Undefined where it does more than replace characters. */
export function escapingAfter(evaluator: Evaluator, call: Path, before = UNESCAPED): Escaping | undefined {
  return attempt(() => {
    const [search, replacement] = listedIn(evaluator, call, 'arguments');
    const all = methodOf(call.node)?.name === 'replaceAll';
    const looksAround = replacement?.kind === 'text' && /\$[`']/.test(replacement.text.text);
    const chars = replacement && !looksAround ? replacedChars(search, replacement, all) : undefined;
    if (!chars) return undefined;
    const replace = (image: string): string =>
      [...image].some((char) => hasChar(chars, char.charCodeAt(0)))
        ? withoutHoles(replaceText(evaluator, computedText(image), { search, replacement, all, at: call.node })).text
        : image;
    // One more probe stands for the rare characters that it replaces.
    const rare = intersect(chars, [0x80, 0x10000]).slice(0, 1);
    const images = [...rare.map((char) => String.fromCharCode(char)).map((char) => [char, char] as const), ...before];
    return new Map(images.map(([char, image]) => [char, replace(image)]));
  });
}

/** The characters that are replaced, if each is replaced wherever it stands. */
function replacedChars(search: Value, replacement: Value, all: boolean): CharSet | undefined {
  if (search.kind === 'text') {
    const { text } = withoutHoles(search.text);
    return all && text.length === 1 ? [text.charCodeAt(0), text.charCodeAt(0) + 1] : undefined;
  }
  if (search.kind !== 'regex' || !search.flags.includes('g') || search.flags.includes('y')) return undefined;
  // A run becomes what one of its characters would, unless the replacement repeats it.
  const takesRuns = replacement.kind === 'text' && !replacement.text.text.includes('$');
  try {
    return singleChars(patternOf({ source: withoutHoles(search.pattern).text, flags: search.flags }).root, takesRuns);
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof LimitExceeded) return undefined;
    throw error;
  }
}

/** The set, where a pattern matches one character of it and nothing else; with `orRun`, or a run of them. */
export function singleChars(node: Node, orRun = false): CharSet | undefined {
  if (node.kind === 'chars') return node.set;
  if (node.kind === 'capture') return singleChars(node.body, orRun);
  if (node.kind === 'repeat') return orRun && node.min === 1 ? singleChars(node.body) : undefined;
  if (node.kind !== 'choice') return undefined;
  const sets = node.options.map((option) => singleChars(option, orRun));
  return sets.every((set) => set !== undefined) ? unionOf(sets) : undefined;
}
