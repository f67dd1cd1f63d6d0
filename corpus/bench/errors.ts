/** The benchmark cannot go on, for a cause that the message names. */
export class BenchError extends Error {}
