import type { Progress } from '../audit/options.js';

/** A run that is over sooner shows nothing. */
const QUIET_MS = 300;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

const UNITS: Record<Progress['stage'], string> = {
  auditing: 'files',
  'cross-checking': 'patterns',
  comparing: 'files',
  fixing: 'files',
  'asking recheck': 'patterns',
  timing: 'attacks',
};

/** One line that is redrawn in place, and only on a terminal. */
export class ProgressLine {
  private nextDraw: number;
  private shown = false;

  constructor(
    private readonly stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'> = process.stderr,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.nextDraw = stream.isTTY && process.env.TERM !== 'dumb' ? now() + QUIET_MS : Infinity;
  }

  update({ stage, done, total }: Progress): void {
    if (this.now() < this.nextDraw) return;
    this.nextDraw = this.now() + REDRAW_MS;
    this.shown = true;
    this.stream.write(`${CLEAR_LINE}${stage}: ${done} of ${total} ${UNITS[stage]}`);
  }

  clear(): void {
    if (this.shown) this.stream.write(CLEAR_LINE);
    this.shown = false;
  }
}
