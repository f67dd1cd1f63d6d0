// Short texts that a part of a pattern is likely to match. They are guesses: assertions and backreferences are ignored.
import type { AST } from '@eslint-community/regexpp';

const COMMON_CHARACTERS = [...'a0 \nA_-.,/\\"\'<(*\t\u00e9\u4e00'];
const MAX_EXAMPLES = 5;
const MAX_EXAMPLE_LENGTH = 200;

export class Examples {
  private readonly known = new Map<AST.Node, string[]>();

  constructor(private readonly flags: string) {}

  /** At least one. The first takes no optional part. */
  of(node: AST.Node): string[] {
    let examples = this.known.get(node);
    if (!examples) {
      const short = this.guess(node).map((text) => text.slice(0, MAX_EXAMPLE_LENGTH));
      examples = short.length > 0 ? [...new Set(short)].slice(0, MAX_EXAMPLES) : [''];
      this.known.set(node, examples);
    }
    return examples;
  }

  /** What leads from the start of the pattern to a node. */
  before(node: AST.Node): string {
    const { parent } = node;
    if (!parent) return '';
    const earlier = parent.type === 'Alternative' ? parent.elements.filter(({ end }) => end <= node.start) : [];
    return this.before(parent) + earlier.map((element) => this.of(element)[0]).join('');
  }

  private guess(node: AST.Node): string[] {
    switch (node.type) {
      case 'Character':
        return [String.fromCodePoint(node.value)];
      case 'CharacterClass':
      case 'CharacterSet':
      case 'ExpressionCharacterClass':
        return this.membersOf(node);
      case 'Quantifier': {
        const times = Math.min(Math.max(node.min, 1), MAX_EXAMPLE_LENGTH);
        return [...(node.min === 0 ? [''] : []), ...this.of(node.element).map((text) => text.repeat(times))];
      }
      case 'Alternative':
        return columns(node.elements.map((element) => this.of(element))).map((column) => column.join(''));
      case 'Group':
      case 'CapturingGroup':
        return columns(node.alternatives.map((alternative) => this.of(alternative))).flat();
      default:
        return [];
    }
  }

  private membersOf(node: AST.CharacterClass | AST.CharacterSet | AST.ExpressionCharacterClass): string[] {
    const named = (node.type === 'CharacterClass' ? node.elements : []).flatMap((element) => {
      const character = element.type === 'CharacterClassRange' ? element.min : element;
      return character.type === 'Character' ? [String.fromCodePoint(character.value)] : [];
    });
    const matcher = new RegExp(node.raw, this.flags.replace(/[gy]/g, ''));
    return [...COMMON_CHARACTERS, ...named].filter((character) => matcher.test(character));
  }
}

/** The first of each list, then the second of each, and so on. A short list starts over. */
function columns(lists: string[][]): string[][] {
  return Array.from({ length: MAX_EXAMPLES }, (_, index) => lists.map((list) => list[index % list.length]));
}
