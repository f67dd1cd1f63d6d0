// Does a rewrite that changes behaviour still do the pattern's job? We spell out a few everyday matches of the original,
// from letters and digits where it allows them, with each alternative and each loop in use. A rewrite that matches
// any of them differently has gutted the pattern, and is not offered.
import { Matcher } from '../analysis/matcher.js';
import { compileProgram, type Program } from '../analysis/program.js';
import type { Budget } from '../automaton/budget.js';
import { hasChar, type CharSet } from '../pattern/char-set.js';
import type { Node } from '../pattern/ir.js';
import { patternOf } from '../pattern/lower.js';
import type { Regex, Use } from '../pattern/types.js';

const VARIANTS = 6;
const MAX_LENGTH = 2000;
const WORK = 200_000;
/** The first kind that a class allows is used. */
const EVERYDAY = ['xqz', 'abc', 'XQZ', 'ABC', '745', '123', ' '].map((kind) => [...kind].map((c) => c.charCodeAt(0)));

export class OrdinaryInputs {
  private expected: Map<string, string> | undefined;

  constructor(
    private readonly original: Regex,
    private readonly use: Use,
    private readonly budget: Budget,
  ) {}

  areKeptBy(regex: Regex): boolean {
    const kept = this.budget.attempt(WORK, (budget) => {
      const program = compileProgram(patternOf(regex));
      this.expected ??= this.matchesOfOriginal(budget);
      return [...this.expected].every(([text, outcome]) => this.outcome(program, text, budget) === outcome);
    });
    return kept ?? false;
  }

  private matchesOfOriginal(budget: Budget): Map<string, string> {
    const pattern = patternOf(this.original);
    const program = compileProgram(pattern);
    const texts = Array.from({ length: VARIANTS }, (_, variant) => new Speller(variant).spell(pattern.root));
    const outcomes = texts.map((text): [string, string] => [text, this.outcome(program, text, budget)]);
    return new Map(outcomes.filter(([, outcome]) => outcome !== ''));
  }

  private outcome(program: Program, text: string, budget: Budget): string {
    const match = new Matcher(program, text, budget).exec(0);
    if (!match) return '';
    return this.use === 'test' ? 'match' : `${match[0].start}-${match[0].end}`;
  }
}

class Speller {
  private length = 0;
  private readonly captures = new Map<number, string>();

  constructor(private readonly variant: number) {}

  spell(node: Node): string {
    if (++this.length > MAX_LENGTH) return '';
    switch (node.kind) {
      case 'chars':
        return this.characterOf(node.set);
      case 'sequence':
        return node.items.map((item) => this.spell(item)).join('');
      case 'choice':
        return this.spell(node.options[this.variant % node.options.length]);
      case 'repeat': {
        // The last variant leaves out what is optional, but no loop that could hold text.
        const wanted = this.variant === VARIANTS - 1 && node.max === 1 ? 0 : 2 + (this.variant % 2);
        const count = Math.min(Math.max(wanted, node.min), node.max, MAX_LENGTH);
        return Array.from({ length: count }, () => this.spell(node.body)).join('');
      }
      case 'capture':
        return this.captures.set(node.group, this.spell(node.body)).get(node.group)!;
      case 'backreference':
        return this.captures.get(node.groups[0]) ?? '';
      case 'look':
        return node.negate ? '' : this.spell(node.body);
      default:
        return '';
    }
  }

  private characterOf(set: CharSet): string {
    const allowed = EVERYDAY.map((kind) => kind[this.length % kind.length]).find((char) => hasChar(set, char));
    return set.length === 0 ? '' : String.fromCodePoint(allowed ?? set[0]);
  }
}
