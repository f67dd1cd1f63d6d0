// How does V8 compile a repeat? It writes small counts out, and keeps a counter for the others. A greedy loop over
// plain text of one length can step back by that length, and needs no stack. Any other saves something in each round.
// This follows irregexp in Node 20, and the tests compare it with the running engine.
import { sizeOf } from '../pattern/chars/char-set.js';
import type { Node, Repeat } from '../pattern/ir.js';
import { childrenOf, someNode } from '../pattern/walk.js';

const MAX_WRITTEN_OUT = 3;
/** For nested repeats together. */
const MAX_COPIES = 6;
/** A list of this many single characters becomes a class. */
const MIN_JOINED_OPTIONS = 3;

export interface CompiledLoop {
  /** The first rounds, which are written out and save nothing. */
  written: number;
  hasCounter: boolean;
  /** Its body is plain text of one length. */
  isPlain: boolean;
  /** Its body holds no choice and no capture. */
  isStraight: boolean;
}

/** `classesAreChoices`: with the u flag, on a text that is not all Latin-1, a class is a choice between encodings. */
export function compiledLoops(root: Node, classesAreChoices: boolean): Map<Repeat, CompiledLoop> {
  const loops = new Map<Repeat, CompiledLoop>();

  function visit(node: Node, copies: number): void {
    if (node.kind !== 'repeat') return childrenOf(node).forEach((child) => visit(child, copies));
    const { body, min, max } = node;
    const canBeWritten = body.minLength > 0 && !someNode(body, ({ kind }) => kind === 'capture');
    const fits = (count: number, more: number): boolean =>
      canBeWritten && count <= MAX_WRITTEN_OUT && copies * (count + more) <= MAX_COPIES;
    const written = min > 0 && fits(min, Number(max > min)) ? min : 0;
    if (written > 0) copies *= min + Number(max > min);
    const isAllWritten = written === max || (written === min && fits(max - min, 0));
    visit(body, isAllWritten ? copies * Math.max(max - min, 1) : copies);
    const hasCounter = !isAllWritten && (written < min || max < Infinity);
    loops.set(node, { written, hasCounter, isPlain: isPlain(body), isStraight: !someNode(body, savesWhenLazy) });
  }

  function isPlain(node: Node): boolean {
    if (node.kind === 'chars') return !classesAreChoices || sizeOf(node.set) === 1;
    if (node.kind === 'sequence') return node.items.every(isPlain);
    if (node.kind === 'repeat') return loops.get(node)!.written === node.max && isPlain(node.body);
    return isJoined(node) && !classesAreChoices;
  }

  function savesWhenLazy(node: Node): boolean {
    if (node.kind === 'chars') return classesAreChoices && hasAstral(node);
    return node.kind === 'repeat' ? !isPlain(node) : node.kind === 'capture' || node.kind === 'choice';
  }

  visit(root, 1);
  return loops;
}

/** Only literal characters are joined. The IR does not tell them from classes, but their text is shorter. */
export function isJoined(node: Node): boolean {
  const isLiteral = (option: Node): boolean =>
    option.kind === 'chars' && sizeOf(option.set) <= 2 && option.end - option.start <= 2;
  return node.kind === 'choice' && node.options.length >= MIN_JOINED_OPTIONS && node.options.every(isLiteral);
}

export function hasAstral({ set }: Extract<Node, { kind: 'chars' }>): boolean {
  return sizeOf(set) > 1 && set.at(-1)! > 0x10000;
}

export function mayGrow({ greedy }: Repeat, { hasCounter, isPlain, isStraight }: CompiledLoop): boolean {
  return hasCounter || (greedy ? !isPlain : !isStraight);
}
