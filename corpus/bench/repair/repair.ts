import { checks } from '../../../src/checks/index.js';
import type { Regex } from '../../../src/pattern/types.js';
import { boundLoop } from '../../../src/rewrite/proposers/ends/bound-loop.js';
import { rewrite } from '../../../src/rewrite/rewrite.js';
import type { Rewrite } from '../../../src/rewrite/types.js';
import { spellLiteral } from '../../../src/sources/js/literals/regex-literal.js';
import { extractScript } from '../../../src/sources/js/extract-script.js';
import { OUTCOMES, type Outcome, type Repair } from './types.js';

export function timedRepair({ source, flags }: Regex): Omit<Repair, 'automatic'> {
  const start = performance.now();
  const rewrites = rewrite(source, flags);
  const ms = performance.now() - start;
  const best = rewrites.toSorted((a, b) => OUTCOMES.indexOf(outcomeOf(a)) - OUTCOMES.indexOf(outcomeOf(b))).at(0);
  if (!best || outcomeOf(best) === 'none') return { outcome: 'none', ms, isFirstPlain: false };
  const [first] = rewrites;
  const isFirstPlain = first.readable && ['proved', 'unproved'].includes(outcomeOf(first));
  return {
    outcome: outcomeOf(best),
    ms,
    isFirstPlain,
    rewrite: { source: best.source, flags: best.flags, readable: best.readable },
  };
}

function outcomeOf({ analysis, equivalent, steps }: Rewrite): Outcome {
  if (analysis.verdict !== 'safe') return 'none';
  if (equivalent === true) return 'proved';
  return steps.includes(boundLoop.name) ? 'bounded' : 'unproved';
}

/** Asks the rules themselves, about a use that sees every capture, and with the g flag every match. */
export function isFixedAutomatically(regex: Regex): boolean {
  const code = `export const run = (text, replacer) => text.replace(${spellLiteral(regex)}, replacer);`;
  const extraction = extractScript(code, { language: 'js' });
  return (extraction.ok ? extraction.sites : [])
    .flatMap((site) => checks.filter(({ kind }) => kind === 'safety').flatMap((check) => check.run(site, {})))
    .some((problem) => problem.offers('quick').some(({ automatic }) => automatic));
}
