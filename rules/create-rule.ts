// A check as an ESLint rule. What is reported, and what may be fixed, is decided in src/checks.
import type { Rule } from 'eslint';
import { kindOf } from '../src/checks/behaviour.js';
import { hasChosenOrigin } from '../src/checks/index.js';
import type { Check, Offer, Problem } from '../src/checks/types.js';
import { visible } from '../src/checks/wording.js';
import { applyEdits } from '../src/pattern/edits.js';
import type { TextEdit } from '../src/pattern/types.js';
import type { RegexSite } from '../src/sources/types.js';
import { pageUrl } from './manifest.js';
import { optionsOf, schemaOf, withTargets } from './options.js';
import { regexesIn } from './regexes.js';

const MAX_SHOWN_LENGTH = 80;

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
          const found = regexesIn(context);
          const aimed = found.sites.length > 0 ? withTargets(options, context) : options;
          const atSites = found.sites.flatMap((site) => check.run(site, aimed).map((problem) => ({ site, problem })));
          for (const { site, problem } of [...atSites, ...(check.runOnFile?.(found, options) ?? [])]) {
            if (hasChosenOrigin(problem, options)) report(context, site, problem);
          }
        },
      };
    },
  };
}

function report(context: Rule.RuleContext, site: RegexSite, problem: Problem): void {
  const { sourceCode } = context;
  const { suggestion } = problem;
  const offers = problem.offers('quick').filter((offer) => offer.edits !== undefined);
  const automatic = offers.find((offer) => offer.automatic);
  const fixOf = (offer: Offer) => () => wholeRegexFix(sourceCode.text, site, offer.edits!);
  context.report({
    loc: { start: sourceCode.getLocFromIndex(problem.range.start), end: sourceCode.getLocFromIndex(problem.range.end) },
    messageId: 'finding',
    data: { message: problem.message },
    ...(automatic && { fix: fixOf(automatic) }),
    suggest: [
      ...offers
        .filter((offer) => offer !== automatic)
        .map((offer) => ({ messageId: 'rewrite', data: { summary: suggestionText(site, offer) }, fix: fixOf(offer) })),
      ...(suggestion ? [suggestion] : []).map(({ summary, edits }) => ({
        messageId: 'rewrite',
        data: { summary: `Change: ${summary}` },
        fix: () => wholeRegexFix(sourceCode.text, site, edits),
      })),
    ],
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
