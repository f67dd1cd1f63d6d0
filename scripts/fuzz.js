// The checker's property tests, at length.
// usage: node scripts/fuzz.js [PATTERNS] [SEED]
import { startVitest } from 'vitest/node';

const [patterns = '100000', seed = '1'] = process.argv.slice(2);
await startVitest('test', ['test/analysis/properties', 'test/pattern/scan'], {
  run: true,
  env: { FUZZ_PATTERNS: patterns, FUZZ_SEED: seed },
});
