// Repairs that replace the call, and not only its pattern.
import type { Rewrite } from '../../rewrite/types.js';
import type { RegexSite } from '../../sources/types.js';
import type { CheckOptions, Offer } from '../types.js';
import { verdictOf } from '../verdict.js';
import { sentence, visible } from '../wording.js';
import { offsetInFile, regexCallOf } from './call.js';
import { pairFix } from './pairs.js';
import { splitFix } from './split.js';
import { trimFix } from './trim.js';
import type { CodeFix } from './types.js';

export function codeOffer(site: RegexSite, { lacks = [] }: CheckOptions): Offer | undefined {
  const call = regexCallOf(site);
  const context = call && { site, call, lacks };
  const fix = context && (trimFix(context) ?? splitFix(context) ?? pairFix(context));
  const rewrite = fix && rewriteOf(fix, site);
  if (!call || !fix || !rewrite) return undefined;
  const { changes, doubt } = fix;
  const offset = offsetInFile(call.script, call.path.node);
  const behaviour = changes.length > 0 ? `the same, except that ${changes.join(', and ')}` : 'it gives the same result';
  return {
    rewrite,
    summary: sentence(visible(`${fix.description}: ${['linear time', behaviour, doubt].filter(Boolean).join('; ')}`)),
    edits: fix.edits.map(({ start, end, text }) => ({ start: start + offset, end: end + offset, text })),
    automatic: changes.length === 0 && !doubt,
  };
}

/** A report lists it with the rewrites, each of which has a pattern. Here that is what the code looks for. */
function rewriteOf({ name, code, description, changes, pattern }: CodeFix, site: RegexSite): Rewrite | undefined {
  const { source, flags, isSame } = pattern;
  const analysis = verdictOf(pattern, site.usage.use);
  if (analysis.verdict !== 'safe') return undefined;
  return {
    source,
    flags,
    ...(isSame && changes.length === 0
      ? { equivalent: true }
      : { equivalent: 'unknown', reason: 'it replaces the call, and not the pattern' }),
    analysis,
    code,
    description: sentence(description).slice(0, -1),
    ...(changes.length > 0 && { effect: changes.join(', and ') }),
    edits: [{ start: 0, end: site.source.length, text: source }],
    readable: true,
    steps: [name],
  };
}
