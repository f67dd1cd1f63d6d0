// The drafts that are one step from a slow one. Several searches pass through the same drafts, so each proposer is asked
// once, and only as far as some search reads.
import { nextDraft, type Draft } from '../draft.js';
import type { Proposal } from '../proposal.js';
import type { Proposer } from '../proposers/types.js';
import type { SlowSpot } from '../slow-spot.js';

interface Answers {
  drafts: Draft[];
  rest: Iterator<Proposal>;
}

export class Successors {
  private readonly answers = new Map<Proposer, Answers>();

  constructor(readonly spot: SlowSpot) {}

  /** They are not tidied, and need not be valid patterns. */
  *by(proposer: Proposer): Iterable<Draft> {
    if (!this.answers.has(proposer))
      this.answers.set(proposer, { drafts: [], rest: proposer.propose(this.spot)[Symbol.iterator]() });
    const { drafts, rest } = this.answers.get(proposer)!;
    for (let i = 0; ; i++) {
      if (i === drafts.length) {
        const next = rest.next();
        if (next.done) return;
        drafts.push(nextDraft(this.spot.draft, { ...next.value, proposer: proposer.name }));
      }
      yield drafts[i];
    }
  }
}
