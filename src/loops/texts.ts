// The texts that a loop is tried on. They are guesses: only a run of the loop's model makes one a finding.
import { analyze } from '../analysis/analyze.js';
import { isSlow, type Attack } from '../analysis/types.js';
import type { Budget } from '../automaton/budget.js';
import { applyEdits } from '../pattern/edits.js';
import { patternOf } from '../pattern/lower.js';
import type { Regex, Span, TextEdit } from '../pattern/types.js';
import { forEachNode } from '../pattern/walk.js';
import { Sampler } from '../prover/counterexamples/samples.js';

const SAMPLES = 6;
const MAX_SAMPLE_LENGTH = 60;
const MAX_CHARS = 8;
const MAX_NESTINGS = 300;

export interface Guess {
  attack: Attack;
  hotspots?: Span[];
}

export interface Samples {
  /** The plainest first. */
  matches: string[];
  /** One of each kind that the pattern tells apart. */
  chars: string[];
}

export function samplesOf(regex: Regex, budget: Budget): Samples {
  const { root, unicode } = patternOf(regex);
  const sampler = new Sampler([root], unicode, budget);
  const texts = Array.from({ length: SAMPLES }, (_, i) => sampler.sample({ path: [root] }, i < SAMPLES / 2));
  return {
    matches: [...new Set(texts)].filter(({ length }) => length > 0 && length <= MAX_SAMPLE_LENGTH),
    chars: sampler.chars().slice(0, MAX_CHARS),
  };
}

/** Tried at every position, an anchored or sticky pattern is a search, which the checker can judge. */
export function scanOf(regex: Regex): Guess[] {
  const cuts: TextEdit[] = [];
  const { root, sticky } = patternOf(regex);
  forEachNode(root, (node) => {
    if (node.kind === 'anchor' && node.side === 'start') cuts.push({ start: node.start, end: node.end, text: '' });
  });
  if (cuts.length === 0 && !sticky) return [];
  const analysis = analyze(applyEdits(regex.source, cuts), regex.flags.replace('y', ''), { use: 'repeat' });
  if (!isSlow(analysis)) return [];
  const before = (offset: number): number => cuts.reduce((moved, { start }) => moved + Number(start <= moved), offset);
  const hotspots = analysis.hotspots.map(({ start, end }) => ({ start: before(start), end: before(end - 1) + 1 }));
  const { pumps, suffix } = analysis.attack;
  return [{ attack: { pumps, suffix }, hotspots }];
}

/** For a search that starts again in each round, and gets far before it finds a match or fails. */
export function restartsOf({ matches, chars }: Samples): Guess[] {
  const fillers = [...new Set([' ', 'a', '!', ...chars])].slice(0, 4);
  const runs = [...new Set([...fillers, ...matches.slice(0, 2)])].map((pump) => [pump]);
  const pairs = matches.slice(0, 2).flatMap((match) => fillers.map((filler) => [filler, match]));
  return [...runs, ...pairs].map((pumps) => ({
    attack: { pumps: pumps.map((pump) => ({ prefix: '', pump })), suffix: '' },
  }));
}

/** A match cut in three, with its ends repeated round its middle. Each replacement then completes the next match. */
export function nestingsOf({ matches }: Samples): Guess[] {
  const guesses: Guess[] = [];
  for (let kept = 0; kept < MAX_SAMPLE_LENGTH && guesses.length < MAX_NESTINGS; kept++) {
    for (const match of matches) {
      for (let cut = 0; cut + kept <= match.length && kept < match.length; cut++) {
        const [opener, middle, closer] = [match.slice(0, cut), match.slice(cut, cut + kept), match.slice(cut + kept)];
        const pumps = [
          { prefix: '', pump: opener },
          { prefix: middle, pump: closer },
        ].filter(({ pump }) => pump !== '');
        guesses.push({ attack: { pumps, suffix: closer === '' ? middle : '' } });
      }
    }
  }
  return guesses;
}
