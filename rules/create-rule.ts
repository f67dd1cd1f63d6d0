// A check as an ESLint rule. What is reported, and what may be fixed, is decided in src/checks.
import type { Rule } from 'eslint';
import { kindOf } from '../src/checks/behaviour.js';
import { hasChosenOrigin } from '../src/checks/index.js';
import type { Check, CheckOptions, Offer, Problem } from '../src/checks/types.js';
import { visible } from '../src/checks/wording.js';
import { applyEdits } from '../src/pattern/edits.js';
import type { TextEdit } from '../src/pattern/types.js';
import type { RegexSite } from '../src/sources/types.js';
import { cached } from './cache.js';
import { pageUrl } from './manifest.js';
import { optionsOf, schemaOf, withTargets } from './options.js';
import { mayHoldRegexes, regexesIn } from './regexes.js';

const MAX_SHOWN_LENGTH = 80;

/** Plain data, which can go into the cache. */
interface Report extends Pick<Problem, 'range' | 'message'> {
  fix?: Rule.Fix;
  suggestions: { summary: string; fix: Rule.Fix }[];
}

export function createRule(check: Check): Rule.RuleModule {
  return {
    meta: {
      type: check.kind === 'cleanup' ? 'suggestion' : 'problem',
      docs: { description: check.summary, recommended: check.recommended !== 'off', url: pageUrl(check.id) },
      ...((check.offers ?? 'fixes') === 'fixes' && { fixable: 'code' }),
      hasSuggestions: check.offers !== 'nothing',
      schema: schemaOf(check),
      messages: { finding: '{{ message }}', rewrite: '{{ summary }}' },
    },
    create(context) {
      const options = optionsOf(context);
      return {
        Program() {
          if (!mayHoldRegexes(context)) return;
          const hasSites = cached(context, 'sites', () => regexesIn(context).sites.length > 0);
          const aimed = hasSites ? withTargets(options, context) : options;
          for (const each of cached(context, [check.id, aimed], () => reportsOf(check, context, aimed)))
            report(context, each);
        },
      };
    },
  };
}

function reportsOf(check: Check, context: Rule.RuleContext, options: CheckOptions): Report[] {
  const found = regexesIn(context);
  const atSites = found.sites.flatMap((site) => check.run(site, options).map((problem) => ({ site, problem })));
  return [...atSites, ...(check.runOnFile?.(found, options) ?? [])]
    .filter(({ problem }) => hasChosenOrigin(problem, options))
    .map(({ site, problem }) => reportOf(context.sourceCode.text, site, problem));
}

function reportOf(text: string, site: RegexSite, problem: Problem): Report {
  const { range, message, suggestion } = problem;
  const offers = problem.offers('quick').filter((offer) => offer.edits !== undefined);
  const automatic = offers.find((offer) => offer.automatic);
  const suggestions = [
    ...offers
      .filter((offer) => offer !== automatic)
      .map((offer) => ({ ...offer, summary: suggestionText(site, offer) })),
    ...(suggestion ? [{ ...suggestion, summary: `Change: ${suggestion.summary}` }] : []),
  ];
  return {
    range,
    message,
    fix: automatic && wholeRegexFix(text, site, automatic.edits!),
    suggestions: suggestions.map(({ summary, edits }) => ({ summary, fix: wholeRegexFix(text, site, edits!) })),
  };
}

/** ESLint hands a fix on to its caller, so it gets a copy. */
function report(context: Rule.RuleContext, { range, message, fix, suggestions }: Report): void {
  const { sourceCode } = context;
  context.report({
    loc: { start: sourceCode.getLocFromIndex(range.start), end: sourceCode.getLocFromIndex(range.end) },
    messageId: 'finding',
    data: { message },
    ...(fix && { fix: () => structuredClone(fix) }),
    suggest: suggestions.map(({ summary, fix }) => ({
      messageId: 'rewrite',
      data: { summary },
      fix: () => structuredClone(fix),
    })),
  });
}

/**
 * ESLint applies in one pass all fixes that do not overlap. Two rewrites that are each proved need not be right
 * together, so a fix claims the whole regex, and the next one is proved on its result.
 */
function wholeRegexFix(text: string, { range }: RegexSite, edits: readonly TextEdit[]): Rule.Fix {
  const start = Math.min(range.start, ...edits.map((edit) => edit.start));
  const end = Math.max(range.end, ...edits.map((edit) => edit.end));
  const shifted = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  return { range: [start, end], text: applyEdits(text.slice(start, end), shifted) };
}

/** A menu shows only the beginning, which for a change must be what it gives up. */
function suggestionText(site: RegexSite, { rewrite, summary }: Offer): string {
  const spelled = rewrite.code ?? site.spell(rewrite);
  const use = spelled.length > MAX_SHOWN_LENGTH ? [] : [`Use ${visible(spelled)}.`];
  return (kindOf(rewrite) === 'fix' ? ['Fix:', ...use, summary] : ['Change:', summary, ...use]).join(' ');
}
