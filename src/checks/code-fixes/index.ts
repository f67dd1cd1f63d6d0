// Repairs that replace the call, and not only its pattern.
import type { Rewrite } from '../../rewrite/types.js';
import type { RegexSite } from '../../sources/types.js';
import type { CheckOptions, Offer } from '../types.js';
import { verdictOf } from '../verdict.js';
import { sentence, summaryOf, visible } from '../wording.js';
import { offsetInFile, regexCallOf } from './call.js';
import { pairFix } from './pairs.js';
import { splitFix } from './split.js';
import { trailingRunFix } from './trailing-run.js';
import { trimFix } from './trim.js';
import type { CodeFix, Context } from './types.js';

export function codeOffers(site: RegexSite, { lacks = [] }: CheckOptions): Offer[] {
  const call = regexCallOf(site);
  if (!call) return [];
  const context = { site, call, lacks };
  const fix = trimFix(context) ?? splitFix(context) ?? pairFix(context);
  const loop = fix?.changes.length === 0 ? undefined : trailingRunFix(context);
  return [loop, fix].flatMap((each) => (each && offerOf(each, context)) ?? []);
}

function offerOf(fix: CodeFix, { site, call }: Context): Offer | undefined {
  const rewrite = rewriteOf(fix, site);
  if (!rewrite) return undefined;
  const { changes, doubt } = fix;
  const offset = offsetInFile(call.script, call.path.node);
  const loss = rewrite.effect && sentence(visible(rewrite.effect));
  const behaviour = loss ? 'otherwise the same' : 'it gives the same result';
  return {
    rewrite,
    summary: summaryOf(loss, visible(fix.description), ['linear time', behaviour, doubt && visible(doubt)]),
    edits: fix.edits.map(({ start, end, text }) => ({ start: start + offset, end: end + offset, text })),
    automatic: changes.length === 0 && !doubt,
  };
}

/** A report lists it with the rewrites, each of which has a pattern. Here that is what the code looks for. */
function rewriteOf(
  { name, code, description, changes, breaks, pattern }: CodeFix,
  site: RegexSite,
): Rewrite | undefined {
  const { source, flags, isSame } = pattern;
  const analysis = verdictOf(pattern, site.usage.use);
  if (analysis.verdict !== 'safe') return undefined;
  return {
    source,
    flags,
    ...(isSame && changes.length === 0
      ? { equivalent: true }
      : { equivalent: 'unknown', reason: 'it replaces the call, and not the pattern' }),
    ...(breaks && { breaks }),
    analysis,
    code,
    description: sentence(description).slice(0, -1),
    ...(changes.length > 0 && { effect: changes.join(', and ') }),
    edits: [{ start: 0, end: site.source.length, text: source }],
    readable: true,
    steps: [name],
  };
}
