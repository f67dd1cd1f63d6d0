// The verdict on one pattern is squeezed from two sides. Readings of a model bound the cost from above, each tighter
// and dearer than the last. Attacks built from their witnesses bound it from below. It ends when the two meet.
import { withoutBackreferences } from '../automaton/backreferences.js';
import type { Budget } from '../automaton/budget.js';
import { instanceOf } from '../automaton/instances.js';
import { hidesEmptyPaths, loosen, type Unrolling } from '../automaton/loosen.js';
import type { Node, Pattern } from '../pattern/ir.js';
import type { Span } from '../pattern/types.js';
import { someNode } from '../pattern/walk.js';
import type { Witness } from './ambiguity.js';
import { candidatesFor, periodsOf } from './attack-building.js';
import { constantOf } from './constant.js';
import { Evidence, LINEAR, severityOf } from './evidence.js';
import { Model, type Knowledge, type Reading } from './model.js';
import { ANALYSIS_WORK } from './thresholds.js';
import type { Analysis, Attack } from './types.js';

const BRIEFLY: Unrolling = { required: 100, optional: 8 };
const FULLY: Unrolling = { required: 3000, optional: 3000 };
const WORK_PER_READING = 8_000_000;
const MAX_OTHER_WITNESSES = 24;

interface Rung {
  model: Model;
  knowledge: Knowledge;
  allMatches: boolean;
}

export class Inquiry {
  private readonly evidence: Evidence;
  private readonly exact: Node;
  private readonly brief: Model;
  private fullModel: Model | undefined;
  private ranOut = false;
  private hasLargeConstant = false;
  private isIncomplete = false;

  constructor(
    private readonly pattern: Pattern,
    private readonly harmlessPerCharacter: number,
    private readonly budget: Budget,
  ) {
    this.evidence = new Evidence(pattern, budget);
    this.exact = withoutBackreferences(pattern);
    this.brief = new Model(loosen(this.exact, BRIEFLY), pattern);
  }

  verdict(repeat: boolean): Analysis {
    // One match comes first, so that an attack needs all matches only where one will not do.
    let safe = this.squeeze(false);
    if (repeat && this.evidence.severity < Infinity) safe = this.squeeze(true) && safe;
    if (!safe && !this.evidence.worst && this.pattern.hasBackreference) this.testInstances(repeat);
    return this.evidence.worst ?? (safe ? { verdict: 'safe' } : { verdict: 'unknown', reason: this.obstacle() });
  }

  private get full(): Model {
    return (this.fullModel ??=
      this.brief.root === this.exact ? this.brief : new Model(loosen(this.exact, FULLY), this.pattern));
  }

  /**
   * A bound on all matches is also one on the first, and knows that only one path can win. Where the outcomes are too
   * many to work out, the assertions alone may do.
   */
  private *ladder(repeat: boolean): Generator<Rung> {
    yield { model: this.brief, knowledge: 'plain', allMatches: repeat };
    if (!repeat) yield { model: this.brief, knowledge: 'plain', allMatches: true };
    if (this.full !== this.brief) {
      yield { model: this.brief, knowledge: 'outcomes', allMatches: repeat };
      yield { model: this.full, knowledge: 'plain', allMatches: repeat };
      if (!repeat) yield { model: this.full, knowledge: 'plain', allMatches: true };
    }
    yield { model: this.full, knowledge: 'outcomes', allMatches: repeat };
    if (this.ranOut) yield { model: this.full, knowledge: 'assertions', allMatches: repeat };
    if (!repeat && this.pattern.hasBackreference) yield { model: this.full, knowledge: 'outcomes', allMatches: true };
  }

  /** True if the pattern is proved safe. What is found instead goes into the evidence. */
  private squeeze(repeat: boolean): boolean {
    const { evidence, budget } = this;
    const readings: Reading[] = [];
    let ceiling = Infinity;
    for (const { model, knowledge, allMatches } of this.ladder(repeat)) {
      const result = budget.attempt(WORK_PER_READING, (share) => {
        const reading = model.read(knowledge, allMatches, share);
        return { reading, witness: reading?.ambiguity.worst() };
      });
      this.ranOut ||= !result;
      if (!result?.reading) continue;
      const { reading, witness } = result;
      if (allMatches === repeat) readings.unshift(reading);

      const isBound = reading.complete && !hidesEmptyPaths(this.exact, model === this.brief ? BRIEFLY : FULLY);
      this.isIncomplete = !reading.complete;
      if (isBound) ceiling = Math.min(ceiling, witness ? severityOf(witness) : LINEAR);
      if (witness) {
        // Counting past a large bound is dear, and a model with the bound written out may clear it.
        const canWait =
          model !== this.full && witness.degree < Infinity && witness.hotspots.some((span) => this.isCounted(span));
        if (!canWait && allMatches === repeat) this.test(witness, reading, repeat);
      } else if (!evidence.worst && isBound && this.hasHarmlessConstant(reading, repeat)) {
        return true;
      }
      if (evidence.worst && evidence.severity >= ceiling) {
        evidence.capAt(ceiling);
        return false;
      }
    }
    if (!evidence.worst) for (const reading of readings) this.testOtherWitnesses(reading, repeat);
    return false;
  }

  private hasHarmlessConstant({ parts, alphabet }: Reading, repeat: boolean): boolean {
    const constant = constantOf(parts, this.harmlessPerCharacter, this.budget);
    if (constant.harmless) return true;
    this.hasLargeConstant = true;
    const attacks = periodsOf(alphabet.spell(constant.busiest), '!\n');
    this.evidence.test(
      { degree: Infinity, scan: false, hotspots: [] },
      { attacks: forUse(attacks, repeat), attemptAt: 0 },
    );
    return false;
  }

  private test(witness: Witness, reading: Reading, repeat: boolean): void {
    if (this.evidence.severity >= severityOf(witness)) return;
    const { attacks, attemptAt } = candidatesFor(witness, reading);
    this.evidence.test(witness, { attacks: forUse(attacks, repeat), attemptAt });
  }

  private testOtherWitnesses(reading: Reading, repeat: boolean): void {
    const witnesses: Witness[] = [];
    this.budget.attempt(WORK_PER_READING, (share) => {
      for (const witness of reading.ambiguity.all(share)) if (witnesses.push(witness) === MAX_OTHER_WITNESSES) return;
    });
    for (const witness of witnesses) this.test(witness, reading, repeat);
  }

  private testInstances(repeat: boolean): void {
    for (const extra of [0, 1, 2]) {
      const model = new Model(loosen(instanceOf(this.pattern.root, extra), BRIEFLY), this.pattern);
      for (const allMatches of repeat ? [false, true] : [false]) {
        const reading = this.budget.attempt(WORK_PER_READING, (share) => model.read('outcomes', allMatches, share));
        if (reading) this.testOtherWitnesses(reading, allMatches);
        if (this.evidence.worst) return;
      }
    }
  }

  private isCounted({ start, end }: Span): boolean {
    return someNode(
      this.pattern.root,
      (node) => node.kind === 'repeat' && node.start === start && node.end === end && node.max < Infinity,
    );
  }

  private obstacle(): string {
    if (this.hasLargeConstant) {
      return `its time is linear, but may be over the limit of ${this.harmlessPerCharacter} steps for each character, and no input was found that stalls it`;
    }
    if (this.isIncomplete) return 'it has a long lookahead inside a lookbehind, and no input was found that stalls it';
    if (this.ranOut) return `the work needed is over the limit of ${ANALYSIS_WORK} units`;
    if (this.pattern.hasBackreference)
      return 'its cost depends on what a backreference matches, and no input was found that stalls it';
    if (this.full.root !== this.exact)
      return `a counted repeat is over the limit of ${FULLY.optional} copies, and no input was found that stalls it`;
    return 'it looks slow, but counting steps did not confirm that';
  }
}

function forUse(attacks: Attack[], repeat: boolean): Attack[] {
  return repeat ? attacks.map((attack) => ({ ...attack, repeat: true })) : attacks;
}
