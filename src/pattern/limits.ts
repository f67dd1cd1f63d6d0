export const MAX_PATTERN_LENGTH = 500_000;
export const MAX_NESTING = 250;

/** Unwinds work that has hit a stated limit. Public functions catch it and answer `unknown` with its message. */
export class LimitExceeded extends Error {}
