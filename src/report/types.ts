import type { FailOn } from '../audit/config/types.js';

export interface TerminalOptions {
  /** Whether to write ANSI colours. */
  color: boolean;
}

export interface FormatOptions extends TerminalOptions {
  /** The version of regex-audit, for the formats that name their tool. */
  version: string;
  /** Leaves nothing out, and groups nothing. */
  verbose?: boolean;
  /** A finding that fails the run is listed, however low its priority. */
  failOn?: FailOn;
}
