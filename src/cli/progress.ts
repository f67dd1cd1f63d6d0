import type { Progress } from '../audit/options.js';

/** A run that is over sooner shows nothing. */
const QUIET_MS = 300;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

const UNITS: Record<Progress['stage'], string> = {
  auditing: 'files',
  repairing: 'parts',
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
  private pending: NodeJS.Timeout | undefined;

  constructor(
    private readonly stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'> = process.stderr,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.nextDraw = stream.isTTY && process.env.TERM !== 'dumb' ? now() + QUIET_MS : Infinity;
  }

  /** What comes too soon is drawn later, since a long step may follow it. */
  update(progress: Progress): void {
    const { stage, done, total } = progress;
    const wait = this.nextDraw - this.now();
    clearTimeout(this.pending);
    if (wait > 0 && wait < Infinity) this.pending = setTimeout(() => this.update(progress), wait).unref();
    if (wait > 0) return;
    this.nextDraw = this.now() + REDRAW_MS;
    this.shown = true;
    this.stream.write(`${CLEAR_LINE}${stage}: ${done} of ${total} ${UNITS[stage]}`);
  }

  clear(): void {
    clearTimeout(this.pending);
    if (this.shown) this.stream.write(CLEAR_LINE);
    this.shown = false;
  }
}
