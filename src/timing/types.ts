export interface Sample {
  chars: number;
  ms: number;
  /** The run was stopped, so `ms` is a lower bound. */
  timedOut?: true;
}

export interface Timing {
  /** By growing size. */
  samples: Sample[];
  /** The samples grow faster than linearly. */
  confirmed: boolean;
  engine: string;
  /** Why there are no samples, such as syntax that this engine cannot compile. */
  note?: string;
}
