// The checker, the rewriter, the prover and the matcher, off the page's thread. Answers are plain data and text.
import { analyze } from '../../src/analysis/analyze.js';
import { attackString } from '../../src/analysis/attack.js';
import { isSlow, type Analysis, type Attack } from '../../src/analysis/types.js';
import { describeLoss, describeProof } from '../../src/checks/behaviour.js';
import { explainSlow, type Explanation } from '../../src/checks/safety/explanation.js';
import { summaryOf, visible } from '../../src/checks/wording.js';
import { traceMatch, type Trace } from '../../src/matcher/trace.js';
import { LimitExceeded } from '../../src/pattern/limits.js';
import { patternOf } from '../../src/pattern/lower.js';
import { parseRegex } from '../../src/pattern/parse.js';
import type { Regex, Span, Use } from '../../src/pattern/types.js';
import { compare } from '../../src/prover/compare.js';
import type { Comparison } from '../../src/prover/types.js';
import { describeDifference } from '../../src/report/text/difference.js';
import { standaloneSite } from '../../src/report/text/standalone-site.js';
import { rewrite } from '../../src/rewrite/rewrite.js';
import type { Rewrite } from '../../src/rewrite/types.js';
import { spellLiteral } from '../../src/sources/js/literals/regex-literal.js';
import { stackUseOf, type StackUse } from '../../src/stack/stack-use.js';
import { serve } from './serve.js';

const MAX_TRACED_STEPS = 5000;
const MAX_TRACED_CHARS = 600;
/** An attack is first shown at the largest size at which it can still be followed by eye. */
const EASY = { steps: 400, chars: 14, sizes: [10, 9, 8, 7, 6, 5, 4, 3] };

export interface Subject {
  regex: Regex;
  use: Use;
}

export interface Invalid {
  kind: 'invalid';
  reason: string;
  /** Absent where the flags are at fault. */
  span?: Span;
}

export type Verdict = Invalid | { kind: 'judged'; analysis: Analysis; explanation?: Explanation; stack: StackUse };

/** Another pattern in place of the subject. `outcomes` says what each does on the counterexample. */
export type Alternative = Comparison & {
  kind: 'compared';
  regex: Regex;
  spelled: string;
  analysis: Analysis;
  outcomes?: [string, string];
};

export type Offer = Alternative & Pick<Rewrite, 'readable' | 'breaks'> & { summary: string };

export interface Stepped extends Trace {
  text: string;
  /** Of the attack, where the text is one. */
  size?: number;
}

const tasks = {
  judge({ regex, use }: Subject): Verdict {
    const invalid = faultOf(regex);
    if (invalid) return invalid;
    const analysis = analyze(regex.source, regex.flags, { use });
    const explanation = isSlow(analysis) ? explainSlow(standaloneSite(regex, use), analysis) : undefined;
    return { kind: 'judged', analysis, explanation, stack: stackUseOf(regex) };
  },

  repair({ regex, use }: Subject): Offer[] {
    return rewrite(regex.source, regex.flags, { use }).map((each) => ({
      ...alternative(regex, { source: each.source, flags: each.flags }, each, each.analysis),
      summary: summaryOf(describeLoss(each), visible(each.description), [describeProof(each, use)]),
      readable: each.readable,
      breaks: each.breaks,
    }));
  },

  compare({ regex, use, other }: Subject & { other: Regex }): Invalid | Alternative {
    return (
      faultOf(other) ??
      alternative(regex, other, compare(regex, other, { use }), analyze(other.source, other.flags, { use }))
    );
  },

  step({ regex, use, input, size }: Subject & { input: string | Attack; size?: number }): Stepped {
    const pattern = patternOf(regex);
    const run = (text: string, maxSteps: number): Stepped => {
      if (text.length > MAX_TRACED_CHARS) {
        throw new LimitExceeded(
          `the input has ${text.length} characters, and at most ${MAX_TRACED_CHARS} can be shown`,
        );
      }
      return { text, ...traceMatch(pattern, text, use === 'repeat', maxSteps) };
    };
    if (typeof input === 'string') return run(input, MAX_TRACED_STEPS);
    const isEasy = (text: string): boolean => text.length <= EASY.chars && !!run(text, EASY.steps).matches;
    size ??= EASY.sizes.find((each) => isEasy(attackString(input, each))) ?? EASY.sizes.at(-1)!;
    return { ...run(attackString(input, size), MAX_TRACED_STEPS), size };
  },
};

function alternative(original: Regex, regex: Regex, comparison: Comparison, analysis: Analysis): Alternative {
  const outcomes = describeDifference(original, regex, comparison);
  return { ...comparison, kind: 'compared', regex, spelled: spellLiteral(regex), analysis, outcomes };
}

function faultOf(regex: Regex): Invalid | undefined {
  try {
    parseRegex(regex);
    return undefined;
  } catch (error) {
    // Past a limit a pattern is not wrong: its verdict is `unknown`.
    if (error instanceof LimitExceeded) return undefined;
    if (!(error instanceof SyntaxError)) throw error;
    // The parser's message quotes the whole pattern before the cause, and its index is that of the next character.
    const reason = error.message.split(': ').at(-1)!;
    const end = Math.max(Math.min((error as SyntaxError & { index: number }).index, regex.source.length), 1);
    return {
      kind: 'invalid',
      reason,
      span: /^(?:Invalid|Duplicated) flag '|flags$/.test(reason) ? undefined : { start: end - 1, end },
    };
  }
}

export type EngineTasks = typeof tasks;
serve(tasks);
