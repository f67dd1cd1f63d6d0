import type { Analysis } from '../../analysis/types.js';
import type { LoopFault, Stuck } from '../../loops/judge.js';
import { LineIndex } from '../../sources/lines.js';
import type { RegexSite } from '../../sources/types.js';
import { assessInputs } from '../inputs/assess.js';
import { describeReach } from '../inputs/wording.js';
import { locateAll } from '../safety/from-verdict.js';
import { harmlessLength } from '../safety/input-length.js';
import type { Check, CheckOptions, Problem } from '../types.js';
import { verdictAt } from '../verdict.js';
import { attackExpression, textExpression } from '../wording.js';
import { analysisOf, faultAt, type Found } from './loops.js';

const USE_MATCH_ALL = 'Give it the g flag, and loop over text.matchAll(regex).';

const WORDS: Record<Exclude<LoopFault['kind'], 'endless'> | Stuck, [cause: string, advice: string]> = {
  scan: [
    'it is tried at each position, and can read the whole run again each time',
    'Make it stop where the next try would start, or stop trying it once it has failed at the end of the text.',
  ],
  restart: [
    'each round searches the same text again',
    'Go on from where the last search ended, with the g or y flag, and keep a match that lies ahead until it is reached.',
  ],
  rewrite: [
    'each round changes little, leaves a new match, and reads the whole text again',
    'Do it in one pass, with a stack or a counter for what is nested, or cap the rounds and refuse a text that needs more.',
  ],
  'empty match': [
    'it matches the empty text, and nothing moves on past that',
    'Make it match at least one character, or loop over text.matchAll(regex), which steps over an empty match.',
  ],
  replacement: ['the replacement leaves the match in place', 'End the loop when a round changes nothing.'],
  'match()': ['match() and search() start from the beginning each time', USE_MATCH_ALL],
  'no g flag': ['without the g flag, it finds the same match each time', USE_MATCH_ALL],
  'new regex': ['it is made anew in each round, and so starts from the beginning', 'Make it once, before the loop.'],
  lastIndex: [
    'its lastIndex is set back in each round',
    'Use it for nothing else inside the loop, or loop over text.matchAll(regex), which takes a copy.',
  ],
};

export const noSlowLoop: Check = {
  id: 'no-slow-loop',
  kind: 'context',
  summary: 'Disallow loops that make a fast regex quadratic, or that never end',
  help:
    'A regex that takes linear time is still slow if a loop runs it over the same text again and again, as a lexer ' +
    'does that tries it at each position, or a replace that is repeated until nothing changes. ' +
    'A loop that finds the same match in every round never ends. Make each round move on past what it has read.',
  recommended: 'warning',
  offers: 'nothing',
  run(site, options) {
    const fault = site.usage.partOnly || site.assumes ? undefined : faultAt(site, verdictAt(site).verdict === 'safe');
    const problem = fault && problemOf(site, fault, options);
    return problem ? [problem] : [];
  },
};

function problemOf(site: RegexSite, fault: Found, options: CheckOptions): Problem | undefined {
  const isEndless = fault.kind === 'endless';
  // No length makes an endless loop harmless, so its inputs are judged as those of the worst verdict.
  const analysis: Analysis = isEndless
    ? { verdict: 'exponential', attack: { pumps: [{ prefix: fault.text, pump: '' }], suffix: '' }, hotspots: [] }
    : analysisOf(site, fault);
  const { maxInputLength = Infinity } = options;
  if (!isEndless && maxInputLength < Infinity && maxInputLength <= harmlessLength(site, analysis)) return undefined;
  const assessment = assessInputs(site, analysis, options);
  if (assessment.isHarmless) return undefined;

  const { way } = assessment;
  const { script } = site.code!;
  const { start } = script.placeOf(fault.at.node);
  const { line } = new LineIndex(script.fileText.slice(0, start + 1)).position(start);
  const [cause, advice] = WORDS[isEndless ? fault.why : fault.kind];
  const harm = isEndless
    ? `never ends on ${textExpression(fault.text)}`
    : `takes quadratic time on input like ${attackExpression(fault.attack)}`;
  const source = describeReach(way, script.fileText);
  const hotspots = locateAll(site, analysis.hotspots);
  return {
    rule: 'no-slow-loop',
    headline: isEndless ? `the loop at line ${line} ${harm}` : `takes quadratic time in the loop at line ${line}`,
    cause,
    advice,
    message: `The loop round this regex (line ${line}) ${harm}: ${cause}. ${advice}${source}`,
    range: { start: hotspots[0].start, end: hotspots.at(-1)!.end },
    hotspots,
    input: way,
    ...(isEndless ? { loop: { line, endlessOn: fault.text } } : { analysis, loop: { line, timed: fault.loop } }),
    offers: () => [],
  };
}
