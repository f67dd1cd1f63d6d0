export interface Timing {
  samples: { chars: number; ms: number; timedOut?: true }[];
  /** The samples grow faster than linearly. */
  confirmed: boolean;
  engine: string;
  /** Why there are no samples, such as syntax that this engine cannot compile. */
  note?: string;
}
