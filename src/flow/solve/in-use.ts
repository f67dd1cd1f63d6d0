// Most of an installed package never runs, so a function of it makes calls and reads inputs only once it is in use:
// called from code in use, or handed to unseen code there. The project's own code and every top level are in use.
import type { Span } from '../../pattern/types.js';
import { Op } from '../facts.js';
import type { Unit } from '../link/unit.js';
import type { Graph } from './graph.js';
import type { Call, FunctionState, Place } from './types.js';

/** `act` gets the place in the project's own code that puts the function to use, where there is one. */
export function whenInUse(graph: Graph, scope: Place, act: (setup: Place | undefined) => void): void {
  const { unit, owner } = scope;
  if (!unit.installed) return act(scope);
  if (owner === 0) return act(undefined);
  const token = graph.rules.functionToken(graph, unit, owner);
  const use = (token.function!.use ??= { users: [] });
  if (use.isProved) return act(use.setup);
  if (use.waiting?.push(act)) return;
  use.waiting = [act];
  graph.follow(token);
  for (const user of use.users.splice(0)) addUser(graph, token.function!, user);
}

export function addUser(graph: Graph, state: FunctionState, user: Place): void {
  const use = state.unit.installed && (state.use ??= { users: [] });
  if (!use || use.isProved) return;
  if (!use.waiting) return void use.users.push(user);
  // A long chain of callers must not fill the stack.
  graph.fallbacks[0].push(() =>
    whenInUse(graph, user, (setup) => {
      if (use.isProved) return;
      Object.assign(use, { isProved: true, setup });
      for (const act of use.waiting!.splice(0)) graph.fallbacks[0].push(() => act(setup));
    }),
  );
}

/** The model of `defineProperty` calls a getter at once. One such as `req.ip` is used only where its name is read. */
export function usersOf(graph: Graph, { unit, facts }: FunctionState, call: Call): Place[] {
  if (!unit.extendsModel || !call.parent || facts.parent !== 0 || facts.name === '' || facts.parameters.length > 0)
    return [call.place];
  const mayHaveRequest = ({ unit: { installed, facts }, owner }: Place): boolean =>
    !installed || installed === unit.installed || /\breq/.test(facts.functions[owner].signature);
  return graph.program
    .named(Op.Load, facts.name)
    .map(([reader, at]) => reader.placeOf(at))
    .filter(mayHaveRequest);
}

/** The project's own call that puts the first of these places to use that has one, or else its import that loads them. */
export function setupOf(graph: Graph, places: readonly (Span & { unit: Unit })[]): Place | undefined {
  for (const { unit, start, end } of places) {
    const owner = unit.facts.functions.findLastIndex((each) => each.start <= start && end <= each.end);
    const setup = owner > 0 && graph.rules.functionToken(graph, unit, owner).function!.use?.setup;
    if (setup) return setup;
  }
  const units = new Set([places[0].unit]);
  for (const each of units) {
    for (const [importer, at] of graph.program.importsOf(each)) {
      if (!importer.installed) return importer.placeOf(at);
      units.add(importer);
    }
  }
  return undefined;
}
