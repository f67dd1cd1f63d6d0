// The verdict in words.
import { isSlow } from '../../src/analysis/types.js';
import { describeStackUse } from '../../src/checks/context/stack-wording.js';
import { growthName, sentence } from '../../src/checks/wording.js';
import { markup, type Content, type Markup } from '../../src/report/html/markup.js';
import { attackCode, factTable } from '../../src/report/html/parts.js';
import { prose } from '../../src/report/html/prose.js';
import type { Verdict } from '../workers/engine.js';

export type Tone = 'error' | 'warn' | 'good' | 'plain';

/** In a report, a cause stands beside the hotspots, and points at them. */
const SUBJECTS: Record<string, string> = {
  this: 'The marked part',
  both: 'Both marked parts',
  these: 'The marked parts',
};

export function toneOf(verdict: Verdict): Tone {
  if (verdict.kind === 'invalid' || verdict.analysis.verdict === 'unknown') return 'warn';
  return isSlow(verdict.analysis) ? 'error' : 'good';
}

export function banner(label: string, headline: Content, details?: Content): Markup {
  return markup`<div class="headline"><span class="stamp">${label}</span><strong>${headline}</strong></div>${details}`;
}

export function verdictBanner(verdict: Verdict): Markup {
  if (verdict.kind === 'invalid') {
    const help = markup`<p>Write it as in JavaScript, such as <code class="quoted">/\\s+$/g</code>. Without the slashes it has no flags.</p>`;
    return banner('invalid', sentence(verdict.reason), help);
  }
  const { analysis, explanation } = verdict;
  const stack: [string, Content] = ['Stack', sentence(describeStackUse(verdict.stack))];
  if (analysis.verdict === 'safe')
    return banner('safe', 'Proved to take linear time on every input.', factTable([stack]));
  if (analysis.verdict === 'unknown') {
    return banner(
      'unknown',
      'Could not be proved fast or slow.',
      factTable([['Reason', sentence(analysis.reason)], stack]),
    );
  }
  const { headline, cause, advice } = explanation!;
  const { attack } = analysis;
  const facts = factTable([
    ['Cause', prose(cause.replace(/^\w+/, (word) => SUBJECTS[word] ?? word) + '.')],
    ['Attack', [attackCode(attack), attack.repeat && ' over all matches']],
    ['Advice', advice && prose(advice)],
    stack,
  ]);
  return banner(growthName(analysis), prose(sentence(headline)), facts);
}
