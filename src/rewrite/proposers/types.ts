import type { Proposal } from '../proposal.js';
import type { SlowSpot } from '../slow-spot.js';

export const USUAL_AIMS: readonly Proposal['aim'][] = ['same', 'either', 'change'];

export interface Proposer {
  /** As it appears in a rewrite's `steps`. */
  name: string;
  /** Its results are hard to read, so a search for plain ones need not ask it. */
  intricate?: true;
  /** All that its proposals can have, so that a search for others need not ask it. Default: `USUAL_AIMS`. */
  aims?: readonly Proposal['aim'][];
  /** The most promising first. */
  propose(spot: SlowSpot): Iterable<Proposal>;
}
