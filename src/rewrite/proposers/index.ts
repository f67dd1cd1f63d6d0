import { acceptUnclosed } from './accept-unclosed.js';
import { anchorStart } from './anchor-start.js';
import { boundLoop } from './bound-loop.js';
import { crossLines } from './cross-lines.js';
import { dropLeadingRun } from './drop-leading-run.js';
import { dropLineEnd } from './drop-line-end.js';
import { dropRepeat } from './drop-repeat.js';
import { excludeOpener } from './exclude-opener.js';
import { firstOpener } from './first-opener.js';
import { flattenLoops } from './flatten-loops.js';
import { groupOptional } from './group-optional.js';
import { handOver } from './hand-over.js';
import { requireSeparator } from './require-separator.js';
import { separateAlternatives } from './separate-alternatives.js';
import { skipEscapedOpener } from './skip-escaped-opener.js';
import { skipTriedSplits } from './skip-tried-splits.js';
import { startOfRun } from './start-of-run.js';
import { startOfToken } from './start-of-token.js';
import { stayInPair } from './stay-in-pair.js';
import { stopAtCloser } from './stop-at-closer.js';
import { stopAtDelimiter } from './stop-at-delimiter.js';
import { takeFullCount } from './take-full-count.js';
import { takeWholeRun } from './take-whole-run.js';
import { trimEnds } from './trim-ends.js';
import type { Proposer } from './types.js';
import { widenToRun } from './widen-to-run.js';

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
  stayInPair,
  handOver,
  stopAtDelimiter,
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
