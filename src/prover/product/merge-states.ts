// Related patterns mostly end alike, so many states of one have the very same future as a state of the other. Once
// the two are merged, a guess that one fails and the other succeeds is dropped at once.
import type { Automaton, Condition, Mark, Move, State } from '../../automaton/automaton.js';
import type { Budget } from '../../automaton/budget.js';

const WORK_PER_MOVE = 30;

/**
 * The states of the two patterns lead to one state for each future, so their tracks are no longer separate. Equal states
 * before a loop of several states are not found, which only costs time.
 */
export function withEqualStatesMerged(automaton: Automaton, budget: Budget): Automaton {
  const states = [...automaton.states];
  const mergedInto = states.map((_, state) => state);
  const byFuture = new Map<string, number>();
  const order = targetsFirst(
    states,
    automaton.roots.slice(0, 2).map(({ start }) => start),
  );
  for (const state of order) {
    const { moves } = states[state];
    budget.spend(WORK_PER_MOVE * moves.length);
    const future = moves.map((move) => keyOf(move, move.target === state ? 'self' : mergedInto[move.target])).join(';');
    if (!byFuture.has(future)) byFuture.set(future, state);
    mergedInto[state] = byFuture.get(future)!;
  }
  for (const state of order) {
    const moves = states[state].moves.filter((move) => move.kind !== 'probe');
    const redirect = (move: Move): Move =>
      move.kind === 'consume' ? { ...move, target: mergedInto[move.target] } : move;
    states[state] = { ...states[state], moves: moves.map(redirect) };
  }
  return { ...automaton, states };
}

function targetsFirst(states: readonly State[], starts: readonly number[]): number[] {
  const order: number[] = [];
  const nextMove = new Map(starts.map((start) => [start, 0]));
  const stack = [...starts];
  while (stack.length > 0) {
    const state = stack.at(-1)!;
    const index = nextMove.get(state)!;
    const move = states[state].moves.at(index);
    nextMove.set(state, index + 1);
    if (!move) order.push(stack.pop()!);
    else if (move.kind === 'consume' && !nextMove.has(move.target)) {
      nextMove.set(move.target, 0);
      stack.push(move.target);
    }
  }
  return order;
}

function keyOf({ kind, letters, guard, marks }: Move, target: number | 'self'): string {
  if (kind === 'probe') return '';
  const read = kind === 'accept' ? kind : `${letters.toString(32)}>${target}`;
  return `${read} ${guard.map(conditionKey).join()} ${marks.map(markKey).join()}`;
}

function conditionKey(condition: Condition): string {
  if (condition.kind === 'maybe') return condition.kind;
  const track = condition.kind === 'look' ? condition.track : condition.before;
  return `${condition.kind}${track.start}${condition.negate}`;
}

function markKey(mark: Mark): string {
  if (mark.kind === 'reset') return mark.kind + mark.groups.join('+');
  return mark.kind + (mark.kind === 'look' ? mark.track.start : mark.group);
}
