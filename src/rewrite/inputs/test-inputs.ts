// The inputs on which drafts are tried out before anything dearer is asked about them.
import { attackString } from '../../analysis/attack.js';
import type { Attack } from '../../analysis/types.js';
import type { Node } from '../../pattern/ir.js';
import type { Input } from './runner.js';
import { spell } from './spell.js';

const EVERYDAY = ['xqz', 'abcdefghijklmnoprstuvwy', 'XQZ', 'ABCDEFGHIJKLMNOPRSTUVWY', '7451230689', ' '];
const VARIANTS = 5;
const MAX_TAILS = 8;

/**
 * The simplest matches, of letters and digits where the pattern allows them, with each alternative and each loop in use.
 * `inLines` says that the pattern is meant for a text of many lines.
 */
export function simplestInputs(root: Node, inLines: boolean): string[] {
  const texts = Array.from({ length: VARIANTS }, (_, option) =>
    spell(root, { option, iterations: [2, 3, 1][option % 3], optional: option === 1 ? 0 : 1, alphabets: EVERYDAY }),
  );
  return [...new Set([...texts, `zq ${texts[0]} qz`, ...(inLines ? [`zq\n${texts[1]}\n`] : [])])];
}

/** Near the attack, where a wrong repair is most likely to show: it is there that the ways to match are many. */
export function awkwardInputs(root: Node, attack: Attack): string[] {
  const alphabets = [...attack.pumps.map(({ pump }) => pump), ...EVERYDAY];
  const spelled = [0, 1, 2, 3].flatMap((iterations) =>
    ([0, 1] as const).map((optional) =>
      spell(root, { option: iterations + optional, iterations, optional, alphabets }),
    ),
  );
  const simplest = simplestInputs(root, true);
  const [sample] = simplest;
  const pumped = attackString({ ...attack, suffix: '' }, 2);
  const stride = Math.ceil(sample.length / MAX_TAILS);
  const tails = Array.from({ length: MAX_TAILS }, (_, i) => pumped + sample.slice(i * stride));
  // A pump is often a delimiter and a filler. Without the filler, two delimiters meet.
  const { pump } = attack.pumps.at(-1)!;
  const adjacent = tails.map((text) => pumped + pump.slice(0, -1).repeat(2) + text.slice(pumped.length));
  return [...new Set([...simplest, ...spelled, ...tails, ...adjacent, sample + sample, `${sample} ${sample}`])];
}

/** Searches that begin inside the attack. A guard that relies on an earlier attempt is wrong where there was none. */
export function resumedInputs(root: Node, attack: Attack): Input[] {
  const pumped = attackString({ ...attack, suffix: '' }, 2);
  const texts = simplestInputs(root, false).slice(0, 2);
  const start = attack.pumps[0].prefix.length + 1;
  return texts.flatMap((text) => [pumped + text, `${pumped}\n${text}`]).map((text) => ({ text, start }));
}
