// One slow spot of one draft, as the proposers see it.
import type { AST } from '@eslint-community/regexpp';
import type { SlowAnalysis } from '../analysis/types.js';
import { charOf, hasChar, LINE_ENDS, union, type CharSet } from '../pattern/chars/char-set.js';
import { modeOf, type Mode } from '../pattern/chars/class-contents.js';
import { parseRegex } from '../pattern/parse.js';
import type { Use } from '../pattern/types.js';
import { isAdded, type Draft } from './draft.js';
import { printCharSet } from './print/char-set.js';
import { charsOf, elementsIn, firstCharsOf, hasLoop, isLookaround, isLoop, modeAt } from './syntax/measures.js';
import { ancestorsOf, elementsAfter, elementsBefore, elementsBetween, flatten } from './syntax/paths.js';

/** Two loops that can both match some text, and what must match between them. */
export interface Trade {
  first: AST.Quantifier;
  between: AST.Element[];
  second: AST.Quantifier;
}

/** What the search allows. */
export interface Terms {
  use: Use;
  /** The s flag may be added. */
  dotAll: boolean;
  /** The result is to be proved the same, so a class must be spelled exactly, however that reads. */
  exact: boolean;
}

const RARE_LINE_ENDS: CharSet = [0x2028, 0x202a];

/** Enough for any pattern that a person wrote, and it keeps the number of pairs small. */
const MAX_LOOPS = 12;

export class SlowSpot {
  readonly kind: 'exponential' | 'backtracking' | 'scan';
  readonly use: Use;
  readonly elements: readonly AST.Element[];
  /** The hotspots, left to right. */
  readonly loops: readonly AST.Quantifier[];
  /** The lookarounds that earlier steps added, and that hold a hotspot. */
  readonly slowGuards: readonly string[];
  private readonly mode: Mode;

  constructor(
    readonly draft: Draft,
    readonly analysis: SlowAnalysis,
    readonly terms: Terms,
  ) {
    this.use = terms.use;
    this.kind = analysis.verdict === 'exponential' ? analysis.verdict : analysis.cause;
    this.mode = modeOf(draft.flags);
    this.elements = elementsIn(parseRegex(draft));
    const hot = this.elements
      .filter((node) => node.type === 'Quantifier')
      .filter((node) => analysis.hotspots.some(({ start, end }) => start === node.start && end === node.end));
    const guardOf = (node: AST.Node): AST.Node | undefined =>
      ancestorsOf(node).findLast((outer) => isLookaround(outer) && this.isAdded(outer));
    this.loops = hot.filter((node) => !guardOf(node)).slice(0, MAX_LOOPS);
    this.slowGuards = hot.flatMap((node) => guardOf(node)?.raw ?? []);
  }

  /** The loops inside the hotspots. */
  get innerLoops(): AST.Quantifier[] {
    const inner = this.loops.flatMap((loop) => elementsIn(loop.element).filter(isLoop));
    return [...new Set(inner)].slice(0, MAX_LOOPS);
  }

  /** Neighbours first. Inside a loop that is exponential, its own loops may be what trades. */
  get trades(): Trade[] {
    const loops = this.kind === 'exponential' ? this.innerLoops : this.loops;
    const trades: Trade[] = [];
    for (let distance = 1; distance <= 2; distance++) {
      for (let i = 0; i + distance < loops.length; i++) {
        const [first, second] = [loops[i], loops[i + distance]];
        const between = elementsBetween(first, second);
        if (between) trades.push({ first, between, second });
      }
    }
    return trades;
  }

  /** An earlier step of the repair wrote the node. */
  isAdded(node: AST.Node): boolean {
    return isAdded(this.draft, node.start);
  }

  /** What an attempt matches before it reaches a node, without the guards that earlier steps put in. */
  leadUpTo(node: AST.Element): AST.Element[] {
    return elementsBefore(node).filter((before) => !this.isGuard(before));
  }

  private isGuard(node: AST.Element): boolean {
    if (node.type !== 'Assertion' || !this.isAdded(node)) return false;
    return node.kind !== 'lookahead' || hasLoop(node);
  }

  modeAt(node: AST.Node): Mode {
    return modeAt(node, this.mode);
  }

  charsOf(...nodes: AST.Element[]): CharSet {
    return charsOf(nodes, this.mode);
  }

  firstCharsOf(...nodes: AST.Element[]): CharSet {
    return firstCharsOf(nodes, this.mode);
  }

  /** An atom for a set, to stand where `place` does, in the author's spelling if it can be. */
  print(set: CharSet, place: AST.Element): string | undefined {
    const example = place.type === 'Quantifier' ? place.element : place;
    const print = (chars: CharSet): string | undefined => printCharSet(chars, this.modeAt(place), flatten([example]));
    const exact = print(set);
    if (this.terms.exact || !exact?.includes('\\u2028') || place.raw.includes('\\u2028')) return exact;
    return hasChar(set, RARE_LINE_ENDS[0]) ? exact : print(union(set, this.unmentionedLineEnds(place)));
  }

  /** Whether every attempt that reaches the node begins at the start of the text. */
  isAnchored(node: AST.Element): boolean {
    const [first] = elementsBefore(node);
    return first?.raw === '^' && !this.modeAt(first).multiline;
  }

  /** Those that a person leaves out when turning a dot into a class. A pattern for a whole text expects one line. */
  private unmentionedLineEnds(place: AST.Element): CharSet {
    if (this.modeAt(place).multiline) return RARE_LINE_ENDS;
    const isOneLine = this.isAnchored(place) && elementsAfter(place).at(-1)?.raw === '$';
    return isOneLine && !this.draft.source.includes('\\n') ? LINE_ENDS : union(RARE_LINE_ENDS, charOf(0x0d));
  }
}
