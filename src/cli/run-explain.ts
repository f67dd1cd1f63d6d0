import { analyze } from '../analysis/analyze.js';
import { isSlow } from '../analysis/types.js';
import type { FailOn } from '../audit/config/types.js';
import { checks } from '../checks/index.js';
import { ruleFor } from '../checks/safety/from-verdict.js';
import { defaultUse, type Regex } from '../pattern/types.js';
import { formatExplanation, type Explanation } from '../report/explain.js';
import { inertJson } from '../report/text/inert.js';
import { rewrite } from '../rewrite/rewrite.js';
import { withoutStack } from '../stack/flatten.js';
import { stackUseOf } from '../stack/stack-use.js';
import { measure } from '../timing/measure.js';
import { wantsColor } from './color.js';
import type { PatternFlags } from './pattern-flags.js';
import { statusFor } from './process.js';

export interface ExplainFlags extends PatternFlags {
  timing: boolean;
  lookbehind: boolean;
  failOn?: FailOn;
}

export async function runExplain(regex: Regex, flags: ExplainFlags): Promise<void> {
  const explanation = await explain(regex, flags);
  const { analysis, use, timing, stack, rewrites } = explanation;
  const rule = analysis.verdict === 'safe' ? undefined : ruleFor(analysis);
  const severity = checks.find(({ id }) => id === rule)?.recommended;
  const counts = { errors: Number(severity === 'error'), warnings: Number(severity === 'warning') };
  process.exitCode = statusFor(counts, flags.failOn);
  process.stdout.write(
    flags.format === 'json'
      ? `${inertJson({ version: 1, ...regex, use, rule, analysis, timing, stack, rewrites })}\n`
      : formatExplanation(explanation, { color: wantsColor(flags) }),
  );
}

async function explain(regex: Regex, flags: ExplainFlags): Promise<Explanation> {
  const { use = defaultUse(regex.flags), anyStart, lookbehind } = flags;
  const analysis = analyze(regex.source, regex.flags, { use });
  const stack: Explanation['stack'] = stackUseOf(regex);
  if (stack.growth === 'overflows' && !isSlow(analysis)) stack.rewrite = withoutStack(regex, { use, anyStart });
  if (!isSlow(analysis)) return { regex, use, analysis, stack, rewrites: [] };

  const repairs = rewrite(regex.source, regex.flags, { use, anyStart, lookbehind });
  if (!flags.timing) return { regex, use, analysis, stack, rewrites: repairs };
  const timing = await measure(regex, analysis.attack);
  const rewrites: Explanation['rewrites'] = [];
  for (const repair of repairs) rewrites.push({ ...repair, timing: await measure(repair, analysis.attack) });
  return { regex, use, analysis, timing, stack, rewrites };
}
