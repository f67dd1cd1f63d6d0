// Two patterns as one automaton, with contexts that know at every position which of its lookarounds hold.
import type { Letters } from '../../automaton/alphabet.js';
import type { Automaton, Mark, Track } from '../../automaton/automaton.js';
import type { Budget } from '../../automaton/budget.js';
import { buildAutomaton } from '../../automaton/build.js';
import type { Context } from '../../automaton/contexts/context.js';
import { exactContexts } from '../../automaton/contexts/build.js';
import type { CharSet } from '../../pattern/chars/char-set.js';
import { capture, chars, look, sequence, type Node } from '../../pattern/ir.js';
import type { Pair } from '../question.js';
import { NOWHERE } from '../trees/normal-form.js';
import { withEqualStatesMerged } from './merge-states.js';

export interface Subject {
  /** In normal form, with no backreference and no `maybe`. */
  roots: Pair<Node>;
  unicode: boolean;
  /** For each placeholder, a pattern that matches at least what it stands for. Needed to follow later matches. */
  outlines?: readonly Node[];
  /** Whether the contexts are to know which states of the patterns lead to a match, or that is guessed. */
  oracle: 'known' | 'guessed';
}

export interface JointAutomaton {
  /** Its roots are the two patterns, and then the outlines. */
  automaton: Automaton;
  contexts: readonly Context[];
  /** The letters that an input can hold. */
  present: Letters;
}

/**
 * Stands for a rest of the pattern that both sides share. It may hold at any set of positions, so what is proved
 * with it is true of whatever it stands for. It sets a group that no pattern has, so that the sides agree only if
 * they reach it at the same position.
 */
export function placeholder(index: number): Node {
  const body = capture(-1 - index, sequence([], NOWHERE), NOWHERE);
  return look(body, { behind: false, negate: false, free: true }, NOWHERE);
}

/** The index of the placeholder that makes this mark, if one does. */
export function placeholderOf(mark: Mark): number | undefined {
  const body = mark.kind === 'look' ? mark.look.body : undefined;
  return body?.kind === 'capture' && body.group < 0 ? -1 - body.group : undefined;
}

export function jointAutomatonOf(subject: Subject, without: CharSet, budget: Budget): JointAutomaton {
  const { roots, unicode, outlines = [], oracle } = subject;
  // A root that is never entered gives the absent characters letters of their own.
  const absent = without.length > 0 ? [chars(without, NOWHERE)] : [];
  const automaton = buildAutomaton([...roots, ...outlines, ...absent], { unicode, marks: true }, budget);
  const open = new Set<Track>();
  for (const { moves } of automaton.states) {
    for (const { marks } of moves) {
      for (const mark of marks) if (mark.kind === 'look' && placeholderOf(mark) !== undefined) open.add(mark.track);
    }
  }
  const undecided = automaton.roots.slice(oracle === 'known' ? roots.length : 0);
  const decided = automaton.tracks.filter((track) => !open.has(track) && !undecided.includes(track));
  const contexts = exactContexts(automaton, budget, { tracks: decided, open: [...open] });
  const present = automaton.alphabet.all & ~automaton.alphabet.lettersOf(without);
  return { automaton: oracle === 'known' ? automaton : withEqualStatesMerged(automaton, budget), contexts, present };
}
