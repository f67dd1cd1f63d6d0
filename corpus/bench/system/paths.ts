import { join } from 'node:path';

/** The checkout, as seen from dist/corpus/bench/system. */
export const ROOT = join(import.meta.dirname, '..', '..', '..', '..');

/** Where the pinned packages are installed. Git ignores it. */
export const PACKAGES_FOLDER = join(ROOT, '.bench-packages');

export const PINS_FOLDER = join(ROOT, 'corpus', 'packages');
