// How much of each measure a run takes.

export type FormName = 'full' | 'quick' | 'smoke';

export interface Form {
  name: FormName;
  patternsPerPackage: number;
  /** How many of a user's patterns, and of our own cases. */
  listedPatterns: number;
  ownCases: number;
  /** How many libraries get our first offers, and how many documents of each kind they run on. */
  workloads: { libraries: number; documents: number };
  eslint: TreeSize & { rounds: number };
  audit: TreeSize & { rounds: number; scaleRounds: number; copies: number; workerCounts: number[] };
}

export interface TreeSize {
  maxFiles: number;
  maxFileBytes: number;
}

const WHOLE: TreeSize = { maxFiles: Infinity, maxFileBytes: Infinity };

export const FORMS: Record<FormName, Form> = {
  full: {
    name: 'full',
    patternsPerPackage: 300,
    listedPatterns: Infinity,
    ownCases: Infinity,
    workloads: { libraries: Infinity, documents: 30 },
    eslint: { ...WHOLE, rounds: 5 },
    audit: { ...WHOLE, rounds: 5, scaleRounds: 3, copies: 10, workerCounts: [0, 1, 3] },
  },
  quick: {
    name: 'quick',
    patternsPerPackage: 15,
    listedPatterns: 150,
    ownCases: 12,
    workloads: { libraries: 3, documents: 4 },
    eslint: { maxFiles: 40, maxFileBytes: 10_000, rounds: 3 },
    audit: { maxFiles: 150, maxFileBytes: 50_000, rounds: 1, scaleRounds: 1, copies: 10, workerCounts: [0, 3] },
  },
  smoke: {
    name: 'smoke',
    patternsPerPackage: 2,
    listedPatterns: 20,
    ownCases: 4,
    workloads: { libraries: 0, documents: 0 },
    eslint: { maxFiles: 6, maxFileBytes: 3_000, rounds: 1 },
    audit: { maxFiles: 12, maxFileBytes: 10_000, rounds: 1, scaleRounds: 1, copies: 2, workerCounts: [2] },
  },
};
