// Writes texts that a pattern is likely to match, steered through a chosen part of it. The choices come from a
// generator with a fixed seed, so the texts are the same on every run.
import { Alphabet, letterBit, lettersIn } from '../../automaton/alphabet.js';
import type { Budget } from '../../automaton/budget.js';
import type { CharSet } from '../../pattern/chars/char-set.js';
import type { Node, Repeat } from '../../pattern/ir.js';
import { childrenOf, forEachNode } from '../../pattern/walk.js';
import { otherChar } from '../product/spelling.js';

export interface Route {
  /** From the root to the part that the text must go through. */
  path: readonly Node[];
  /** How often to go round that part, if it is a repeat. */
  count?: number;
}

export class Sampler {
  private readonly alphabet: Alphabet;
  private readonly members = new Map<CharSet, string[]>();
  private readonly captured = new Map<number, string>();
  private seed = 1;
  private route: Route = { path: [] };
  /** Whether to leave out all that is optional. */
  private spare = true;

  constructor(
    roots: readonly Node[],
    unicode: boolean,
    private readonly budget: Budget,
  ) {
    const sets = new Set<CharSet>();
    for (const root of roots) {
      forEachNode(root, (node) => {
        if (node.kind === 'chars') sets.add(node.set);
        else if (node.kind === 'boundary') sets.add(node.word);
      });
    }
    this.alphabet = new Alphabet(sets, unicode, budget);
  }

  below(limit: number): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.seed / 2 ** 32) * limit);
  }

  /** One of each kind that the patterns tell apart. */
  chars(): string[] {
    return lettersIn(this.alphabet.all).map((letter) => this.alphabet.sample(letterBit(letter)));
  }

  anyChar(): string {
    return this.alphabet.sample(letterBit(this.below(this.alphabet.size)));
  }

  sample(route: Route, spare: boolean): string {
    this.route = route;
    this.spare = spare;
    this.captured.clear();
    return this.write(route.path[0], 0);
  }

  /** `depth` is the node's index in the path, or -1 off the path. */
  private write(node: Node, depth: number): string {
    this.budget.spend(4);
    const onward: Node | undefined = depth < 0 ? undefined : this.route.path[depth + 1];
    const child = (inner: Node): string => this.write(inner, inner === onward ? depth + 1 : -1);
    switch (node.kind) {
      case 'chars':
        return this.member(node.set);
      case 'sequence': {
        const steered = onward ? node.items.indexOf(onward) : -1;
        return node.items.map((item, i) => this.write(item, i === steered ? depth + 1 : -1)).join('');
      }
      case 'choice':
        return child(onward ?? node.options[this.below(node.options.length)]);
      case 'repeat':
        return this.writeRepeat(node, depth, onward !== undefined);
      case 'capture': {
        const text = child(node.body);
        this.captured.set(node.group, text);
        return text;
      }
      case 'backreference':
        return node.groups.map((group) => this.captured.get(group) ?? '').join('');
      case 'look':
        return onward || (!node.negate && this.below(2) === 0) ? child(childrenOf(node)[0]) : '';
      default:
        return '';
    }
  }

  private writeRepeat({ body, min, max }: Repeat, depth: number, steered: boolean): string {
    const wanted = depth >= 0 && !steered ? this.route.count : undefined;
    const count = wanted ?? Math.min(max, Math.max(min, Number(steered)) + (this.spare ? 0 : this.below(3)));
    if (count === 0) return '';
    const first = this.write(body, steered ? depth + 1 : -1);
    if (count <= 4) return first + Array.from({ length: count - 1 }, () => this.write(body, -1)).join('');
    const others = this.spare && !steered ? first : this.write(body, -1);
    this.budget.spend(count * (1 + others.length));
    return first + others.repeat(count - 1);
  }

  private member(set: CharSet): string {
    if (set.length === 0) return '';
    let members = this.members.get(set);
    if (!members) {
      const letters = this.alphabet.lettersOf(set);
      const each = lettersIn(letters).map((letter) => this.alphabet.sample(letterBit(letter)));
      this.budget.spend(20 * each.length);
      const first = this.alphabet.sample(letters);
      members = [first, otherChar(this.alphabet, letters, first) ?? first, ...each];
      this.members.set(set, members);
    }
    return members[this.spare ? 0 : this.below(members.length)];
  }
}
