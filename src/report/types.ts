export interface TerminalOptions {
  /** Whether to write ANSI colours. */
  color: boolean;
}

export interface FormatOptions extends TerminalOptions {
  /** The version of regex-audit, for the formats that name their tool. */
  version: string;
}
