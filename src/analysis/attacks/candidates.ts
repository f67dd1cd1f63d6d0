// From a witness in the work graph to attacks that are worth counting.
import type { Alphabet, Letters } from '../../automaton/alphabet.js';
import { shortestRoute } from '../../automaton/graph.js';
import type { Span } from '../../pattern/types.js';
import type { Witness } from '../ambiguity/ambiguity.js';
import type { Estimate } from '../ambiguity/model.js';
import type { Attack } from '../types.js';
import { routeTo, type Vertex, type WorkGraph } from '../ambiguity/work-graph.js';

const MAX_LOOPS_AFTER = 3;

export interface Candidates {
  /** Most likely first. */
  attacks: Attack[];
  /** Where the attempt that meets the first pump begins. */
  attemptAt: number;
}

export function candidatesFor(witness: Witness, { graph, alphabet, knowsSuffix }: Estimate): Candidates {
  const spell = (edges: readonly { letters: Letters }[]): string => alphabet.spell(edges.map(({ letters }) => letters));
  let reached = graph.starts;
  let attemptAt: number | undefined;
  const pumps = witness.pumps.map(({ from, to, word }) => {
    const { edges } = routeTo(reached, (vertex) => vertex === from);
    attemptAt ??= spell(edges.slice(0, edges.findLastIndex((edge) => edge.to.searching) + 1)).length;
    reached = [to];
    return {
      prefix: spell(edges),
      pump: shortestPump(
        word.map((letters) => alphabet.sample(letters)),
        { from, to },
        alphabet,
      ),
    };
  });

  const last = reached[0];
  // A lookbehind's steps are taken only once the engine gets to it.
  const toLookbehind = routeTo(
    [last],
    (vertex) =>
      vertex.role !== 'pending' || vertex.edges.length === 0 || vertex.edges.some(({ to }) => to.role === 'done'),
  );
  const toEnd = shortestRoute(
    [toLookbehind.to.context],
    (context) => context.next,
    (context) => context.final,
  )!;
  const known = spell([...toLookbehind.edges, ...toEnd.edges]);
  const guesses = stoppers(last, graph, alphabet).map((stopper) => known + stopper);
  const suffixes = knowsSuffix ? [known, ...guesses.slice(0, 1)] : [known, ...guesses];

  const tidy = tidied(pumps);
  const attacks = suffixes.flatMap((suffix) => {
    const short = { pumps: tidy, suffix: withoutLeading(tidy[tidy.length - 1].pump, suffix) };
    return knowsSuffix ? [short, { pumps, suffix }] : [short];
  });
  return { attacks, attemptAt: attemptAt ?? 0 };
}

/** The witness with one more pump, for each of the first few loops without a count that its paths can go on to. */
export function withLoopsAfter(witness: Witness, { graph }: Estimate, isUnbounded: (loop: Span) => boolean): Witness[] {
  const { of } = graph.components;
  const loops = new Set<number>();
  const longer: Witness[] = [];
  const reached = new Set([witness.pumps.at(-1)!.to]);
  for (const vertex of reached) {
    for (const { to, letters, loop } of vertex.edges) {
      reached.add(to);
      if (!loop || of[to.id] !== of[vertex.id] || loops.has(loop.start) || vertex.searching) continue;
      loops.add(loop.start);
      if (!isUnbounded(loop)) continue;
      const word = [letters, ...routeTo([to], (end) => end === vertex).edges.map((edge) => edge.letters)];
      const pumps = [...witness.pumps, { from: vertex, to: vertex, word }];
      if (longer.push({ ...witness, degree: witness.degree + 1, pumps }) === MAX_LOOPS_AFTER) return longer;
    }
  }
  return longer;
}

function withoutLeading(pump: string, suffix: string): string {
  return suffix.startsWith(pump) && !suffix.startsWith(pump + pump) ? suffix.slice(pump.length) : suffix;
}

/** A word often ends with a character that only steps into the second loop, which its next copy does just as well. */
function shortestPump(
  chars: readonly string[],
  { from, to }: { from: Vertex; to: Vertex },
  alphabet: Alphabet,
): string {
  const leads = (start: Vertex, word: readonly string[], end: Vertex): boolean => {
    let reached = new Set([start]);
    for (const char of word) {
      const letter = alphabet.letterOf(char.codePointAt(0)!);
      const next = new Set<Vertex>();
      for (const { edges } of reached) for (const edge of edges) if ((edge.letters & letter) !== 0n) next.add(edge.to);
      reached = next;
    }
    return reached.has(end);
  };
  const shorter = chars.slice(0, -1);
  const suffices =
    from !== to &&
    shorter.length > 0 &&
    leads(from, shorter, from) &&
    leads(to, shorter, to) &&
    leads(from, [...shorter, ...shorter], to);
  return (suffices ? shorter : chars).join('');
}

/**
 * Characters that are likely to make the match fail after the last pump: one that nothing takes, else one that the loop
 * does not.
 */
function stoppers(last: Vertex, { vertices }: WorkGraph, alphabet: Alphabet): string[] {
  const untakenBy = (some: readonly Vertex[]): Letters => {
    let taken = 0n;
    for (let i = 0; i < some.length && taken !== alphabet.all; i++) {
      for (const { letters, to } of some[i].edges) if (!to.searching && to.role !== 'done') taken |= letters;
    }
    return alphabet.all & ~taken;
  };
  const choices = [untakenBy(vertices), untakenBy([last])].filter((letters) => letters !== 0n);
  return [...new Set(choices.map((letters) => (alphabet.has(letters, 0x21) ? '!' : alphabet.sample(letters))))];
}

/** The same attack in fewer words: each pump is cut to its period, and neighbours that repeat one text become one. */
function tidied(pumps: Attack['pumps']): Attack['pumps'] {
  const result: Attack['pumps'] = [];
  for (const each of pumps) {
    const pump = each.pump.slice(0, (each.pump + each.pump).indexOf(each.pump, 1));
    const prefix =
      each.prefix.endsWith(pump) && result.length + each.prefix.length > 0 ? trimmed(each.prefix, pump) : each.prefix;
    if (prefix !== '' || result.at(-1)?.pump !== pump) result.push({ prefix, pump });
  }
  return result;
}

function trimmed(prefix: string, pump: string): string {
  let end = prefix.length;
  // A long run is there to fill a counted repeat, and small sizes need it.
  for (let copies = 0; copies < 2 && prefix.endsWith(pump, end); copies++) end -= pump.length;
  return prefix.endsWith(pump, end) ? prefix : prefix.slice(0, end);
}

/**
 * A backreference is slow to compare only if its group is long. This pumps the group as well, where the prefix holds
 * the last pump: a little longer, so that the comparison fails, and with padding, so that the engine has room to try
 * it.
 */
export function withLongGroup({ pumps, ...rest }: Attack): Attack[] {
  const { prefix } = pumps[0];
  const { pump } = pumps[pumps.length - 1];
  const at = prefix.indexOf(pump);
  if (at < 0) return [];
  const group = { prefix: prefix.slice(0, at) + pump.repeat(4), pump };
  const after = { ...pumps[0], prefix: prefix.slice(at + pump.length) };
  return ['a', '!'].map((padding) => ({
    ...rest,
    pumps: [group, after, ...pumps.slice(1), { prefix: '', pump: padding }],
  }));
}

/** Attacks for a blow-up that has no loop to point at: each short period of a busy input, pumped where it begins. */
export function periodsOf(text: string, stopper: string): Attack[] {
  const chars = Array.from(text);
  const runs: { start: number; period: number; length: number }[] = [];
  for (let period = 1; period <= 8; period++) {
    for (let start = 0, end = period; end <= chars.length; end++) {
      if (end < chars.length && chars[end] === chars[end - period]) continue;
      if (end - start >= 3 * period) runs.push({ start, period, length: end - start });
      start = end - period + 1;
    }
  }
  return runs
    .sort((a, b) => b.length - a.length || a.period - b.period)
    .slice(0, 3)
    .flatMap(({ start, period }) => {
      const pumps = [{ prefix: chars.slice(0, start).join(''), pump: chars.slice(start, start + period).join('') }];
      return [
        { pumps, suffix: '' },
        { pumps, suffix: stopper },
      ];
    });
}
