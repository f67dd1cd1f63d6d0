// A regexpp AST to the IR.
import { visitRegExpAST, type AST } from '@eslint-community/regexpp';
import {
  charsMatching,
  classContents,
  modeInside,
  modeOf,
  wordChars,
  type ClassNode,
  type Mode,
} from './chars/class-contents.js';
import {
  anchor,
  backreference,
  boundary,
  capture,
  chars,
  choice,
  look,
  repeat,
  sequence,
  type Node,
  type Pattern,
} from './ir.js';
import { checkFlags, parseRegex } from './parse.js';
import { keepingRecent } from './recent.js';
import { scanPattern } from './scan.js';
import type { Regex } from './types.js';

/** Throws as `parseRegex` does. */
export const patternOf = keepingRecent((regex: Regex): Pattern => {
  const { source, flags } = regex;
  checkFlags(flags);
  return scanPattern(source, modeOf(flags), flags.includes('y')) ?? lowerRegex(regex);
});

/** By way of the full parser. */
export function lowerRegex(regex: Regex): Pattern {
  const ast = parseRegex(regex);
  const mode = modeOf(regex.flags);
  const lowering = new Lowering(ast);
  return {
    root: lowering.alternatives(ast, mode),
    groupNames: lowering.groupNames,
    leaves: lowering.leaves,
    hasBackreference: lowering.groupNumbers !== undefined,
    unicode: mode.unicode,
    sticky: regex.flags.includes('y'),
  };
}

class Lowering {
  readonly groupNames: (string | null)[] = [];
  leaves = 0;
  /** Worked out at the first backreference, which may come before its group. */
  groupNumbers: Map<AST.CapturingGroup, number> | undefined;

  constructor(private readonly ast: AST.Pattern) {}

  alternatives(parent: AST.Alternative['parent'], mode: Mode): Node {
    const options: Node[] = [];
    for (let i = 0; i < parent.alternatives.length; i++) {
      const alternative = parent.alternatives[i];
      const items: Node[] = [];
      for (let j = 0; j < alternative.elements.length; j++) items.push(this.element(alternative.elements[j], mode));
      options.push(sequence(items, alternative));
    }
    return choice(options, parent);
  }

  private element(node: AST.Element, mode: Mode): Node {
    switch (node.type) {
      case 'Character':
        this.leaves++;
        return chars(charsMatching(node.value, mode), node);
      case 'Quantifier':
        return repeat(this.element(node.element, mode), node, node);
      case 'Group':
        return this.alternatives(node, modeInside(node, mode));
      case 'CapturingGroup':
        return capture(this.groupNames.push(node.name), this.alternatives(node, mode), node);
      case 'Assertion':
        this.leaves++;
        return this.assertion(node, mode);
      case 'Backreference': {
        const groups = node.ambiguous ? node.resolved : [node.resolved];
        return backreference(
          groups.map((group) => this.numberOf(group)),
          mode.ignoreCase,
          node,
        );
      }
      default: {
        const lowered = lowerClass(node, mode);
        this.leaves += lowered.size;
        return lowered;
      }
    }
  }

  private assertion(node: AST.Assertion, mode: Mode): Node {
    switch (node.kind) {
      case 'start':
      case 'end':
        return anchor(node.kind, mode.multiline, node);
      case 'word':
        return boundary(node.negate, wordChars(mode), node);
      default:
        return look(
          this.alternatives(node, mode),
          { behind: node.kind === 'lookbehind', negate: node.negate, free: false },
          node,
        );
    }
  }

  private numberOf(group: AST.CapturingGroup): number {
    if (!this.groupNumbers) {
      const numbers = (this.groupNumbers = new Map<AST.CapturingGroup, number>());
      visitRegExpAST(this.ast, { onCapturingGroupEnter: (each) => numbers.set(each, numbers.size + 1) });
    }
    return this.groupNumbers.get(group)!;
  }
}

/** A class with strings tries the longest first, then single characters, then the empty string. */
function lowerClass(node: ClassNode, mode: Mode): Node {
  const contents = classContents(node, mode);
  const single = chars(contents.chars, node);
  if (contents.strings.length === 0) return single;
  const words = contents.strings.map((text) => Array.from(text, (char) => charsMatching(char.codePointAt(0)!, mode)));
  const options = words.map((word) =>
    sequence(
      word.map((set) => chars(set, node)),
      node,
    ),
  );
  if (contents.chars.length > 0) options.push(single);
  const lowered = choice(
    options.sort((a, b) => b.minLength - a.minLength),
    node,
  );
  return lowered.kind === 'choice' ? { ...lowered, strings: { words, singles: contents.chars } } : lowered;
}
