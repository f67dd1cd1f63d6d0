// Attacks that come from no checker, to find what all of them miss. Each loop is pumped with examples of its body, and of
// the way to it. Every guess is run once at a modest size, and only the slowest few are worth a replay.
import { parseRegExpLiteral, visitRegExpAST, type AST } from '@eslint-community/regexpp';
import { attackString } from '../../../src/analysis/attack.js';
import type { Attack } from '../../../src/analysis/types.js';
import type { Regex } from '../../../src/pattern/types.js';
import { sample } from '../sample.js';
import { finishesWithin, runOn } from './engine.js';
import { Examples } from './examples.js';

const SUFFIXES = ['', '!', '\n\0'];
const MAX_GUESSES = 600;
const SCREEN = { chars: 4_000, suspiciousMs: 0.3, cutOffMs: 150, kept: 3 };

/** `hints` are further pumps to try on every loop. */
export function blindAttacks(regex: Regex, hints: readonly string[] = []): Attack[] {
  const compiled = new RegExp(regex.source, regex.flags);
  const guesses = sample(guessesFor(compiled, hints), MAX_GUESSES, (attack) => JSON.stringify(attack));
  const suspects: { attack: Attack; ms: number }[] = [];
  let [next, cutOffs] = [0, 0];
  const screenRest = (): void => {
    for (; next < guesses.length; next++) {
      const attack = guesses[next];
      const text = attackString(attack, Math.ceil(SCREEN.chars / attack.pumps[0].pump.length));
      const start = performance.now();
      runOn(compiled, text);
      const ms = performance.now() - start;
      if (ms >= SCREEN.suspiciousMs) suspects.push({ attack, ms });
    }
  };
  while (next < guesses.length && cutOffs < SCREEN.kept) {
    if (finishesWithin(SCREEN.cutOffMs, screenRest) || next === guesses.length) break;
    suspects.push({ attack: guesses[next++], ms: SCREEN.cutOffMs });
    cutOffs++;
  }
  return suspects
    .sort((a, b) => b.ms - a.ms)
    .slice(0, SCREEN.kept + cutOffs)
    .map(({ attack }) => attack);
}

function guessesFor(regex: RegExp, hints: readonly string[]): Attack[] {
  const loops: AST.Quantifier[] = [];
  visitRegExpAST(parseRegExpLiteral(regex), { onQuantifierEnter: (node) => node.max > 1 && loops.push(node) });
  const examples = new Examples(regex.flags);
  const pumps = new Map<string, Attack['pumps'][number]>();
  const add = (prefix: string, pump: string): void => {
    if (pump !== '') pumps.set(JSON.stringify([prefix, pump]), { prefix, pump });
  };
  for (const loop of loops) {
    const way = examples.before(loop);
    add('', way);
    for (const body of [...hints, ...examples.of(loop.element)]) {
      add(way, body);
      add(`!${way}`, body);
      add('', way + body);
    }
  }
  return [...pumps.values()].flatMap((pump) => SUFFIXES.map((suffix) => ({ pumps: [pump], suffix })));
}
