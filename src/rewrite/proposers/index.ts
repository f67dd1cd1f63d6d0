import { acceptUnclosed } from './ends/accept-unclosed.js';
import { anchorStart } from './starts/anchor-start.js';
import { boundLoop } from './ends/bound-loop.js';
import { crossLines } from './ends/cross-lines.js';
import { dropLeadingRun } from './starts/drop-leading-run.js';
import { dropLineEnd } from './ends/drop-line-end.js';
import { dropRepeat } from './trades/drop-repeat.js';
import { excludeOpener } from './ends/exclude-opener.js';
import { firstOfClass } from './trades/first-of-class.js';
import { firstOpener } from './starts/first-opener.js';
import { flattenLoops } from './nesting/flatten-loops.js';
import { groupOptional } from './trades/group-optional.js';
import { handOver } from './trades/hand-over.js';
import { requireSeparator } from './nesting/require-separator.js';
import { separateAlternatives } from './nesting/separate-alternatives.js';
import { skipEscapedOpener } from './starts/skip-escaped-opener.js';
import { skipTriedSplits } from './trades/skip-tried-splits.js';
import { startOfRun } from './starts/start-of-run.js';
import { startOfToken } from './starts/start-of-token.js';
import { stayInPair } from './ends/stay-in-pair.js';
import { stayOnLine } from './starts/stay-on-line.js';
import { stopAtCloser } from './nesting/stop-at-closer.js';
import { stopAtDelimiter } from './trades/stop-at-delimiter.js';
import { takeFullCount } from './nesting/take-full-count.js';
import { takeWholeRun } from './nesting/take-whole-run.js';
import { trimEnds } from './starts/trim-ends.js';
import type { Proposer } from './types.js';
import { widenToRun } from './starts/widen-to-run.js';

/** In the order in which they are asked: the plainest results first. */
export const proposers: readonly Proposer[] = [
  trimEnds,
  dropRepeat,
  requireSeparator,
  flattenLoops,
  stopAtCloser,
  groupOptional,
  separateAlternatives,
  dropLineEnd,
  stayOnLine,
  stayInPair,
  handOver,
  stopAtDelimiter,
  firstOfClass,
  crossLines,
  takeWholeRun,
  takeFullCount,
  skipTriedSplits,
  startOfRun,
  anchorStart,
  skipEscapedOpener,
  acceptUnclosed,
  excludeOpener,
  startOfToken,
  widenToRun,
  dropLeadingRun,
  firstOpener,
  boundLoop,
];
