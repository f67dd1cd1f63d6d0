import type { Proposal } from '../proposal.js';
import type { SlowSpot } from '../slow-spot.js';

export interface Proposer {
  /** As it appears in a rewrite's `steps`. */
  name: string;
  /** Its results are hard to read, so a search for plain ones need not ask it. */
  intricate?: true;
  /** The most promising first. */
  propose(spot: SlowSpot): Iterable<Proposal>;
}
