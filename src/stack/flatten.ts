// A form of a pattern whose loops V8 runs without a stack. Each such loop is restated as plain text of one length, and
// the result is offered only if it is proved the same.
import { analyze } from '../analysis/analyze.js';
import { unionOf } from '../pattern/chars/char-set.js';
import { modeOf } from '../pattern/chars/class-contents.js';
import { applyEdits } from '../pattern/edits.js';
import type { Node, Repeat } from '../pattern/ir.js';
import { patternOf } from '../pattern/lower.js';
import type { Regex, TextEdit } from '../pattern/types.js';
import { compare } from '../prover/compare.js';
import type { CompareOptions } from '../prover/types.js';
import { printCharSet } from '../rewrite/print/char-set.js';
import type { Rewrite } from '../rewrite/types.js';
import { growingLoops } from './stack-use.js';

/** V8 writes out no more than this in the body of a `+`. */
const MAX_COUNT = 3;
const MAX_PIECES = 4;

export function withoutStack(regex: Regex, options: CompareOptions): Rewrite | undefined {
  const flags = regex.flags.replace(/[uv]/, '');
  const loops = growingLoops(patternOf(regex), false);
  const edits = loops.flatMap((loop) => restated(loop, regex.source, flags) ?? []);
  const isNested = loops.some((a) => loops.some((b) => a !== b && a.start <= b.start && b.end <= a.end));
  if (isNested || edits.length < loops.length) return undefined;

  const source = applyEdits(regex.source, edits);
  const description = [
    edits.length > 0 && 'Repeat plain text of one length',
    flags !== regex.flags && 'no u or v flag',
  ];
  try {
    if (growingLoops(patternOf({ source, flags }), false).length > 0) return undefined;
    if (compare(regex, { source, flags }, options).equivalent !== true) return undefined;
  } catch (error) {
    // The pattern needed its flag.
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
  return {
    source,
    flags,
    equivalent: true,
    analysis: analyze(source, flags, options),
    description: `${description.filter(Boolean).join(', with ').replace(/^no/, 'Use no')}, so that V8 needs no stack`,
    edits,
    readable: true,
    steps: ['flatten-for-stack'],
  };
}

function restated({ body, min, max, greedy, start, end }: Repeat, source: string, flags: string): TextEdit | undefined {
  const pieces = max === Infinity ? piecesOf(body, source, flags) : undefined;
  if (!pieces || pieces.length > MAX_PIECES) return undefined;
  const atom = body.maxLength === 1 ? pieces[0] : `(?:${pieces.join('')})`;
  const loop = min > 1 ? `${atom}{${min}}${atom}*` : atom + (min === 1 ? '+' : '*');
  return { start, end, text: loop + (greedy ? '' : '?') };
}

/** The node as classes with small counts, and without its captures. */
function piecesOf(node: Node, source: string, flags: string): string[] | undefined {
  switch (node.kind) {
    case 'chars':
      return [source.slice(node.start, node.end)];
    case 'capture':
      return piecesOf(node.body, source, flags);
    case 'sequence': {
      const parts = node.items.map((item) => piecesOf(item, source, flags));
      return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
    }
    case 'choice': {
      const sets = node.options.flatMap((option) => (option.kind === 'chars' ? [option.set] : []));
      const joined = sets.length === node.options.length ? printCharSet(unionOf(sets), modeOf(flags)) : undefined;
      return joined === undefined ? undefined : [joined];
    }
    case 'repeat': {
      const count = Math.ceil(node.min / MAX_COUNT);
      const isShort = node.min === node.max && node.body.maxLength === 1 && count <= MAX_PIECES;
      const [atom] = (isShort && piecesOf(node.body, source, flags)) || [];
      if (atom === undefined) return undefined;
      return Array.from({ length: count }, (_, i) => `${atom}{${Math.floor((node.min + i) / count)}}`);
    }
    default:
      return undefined;
  }
}
