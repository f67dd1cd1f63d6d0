// What keeps the values of an installed package apart, where its generic helpers and long tables would mix them up.
import { Op, Slot } from '../facts.js';
import type { Unit } from '../link/unit.js';
import { entryOf, type Model } from '../models/model.js';
import type { Graph } from './graph.js';
import type { Call, Node, Token } from './types.js';

/**
 * The call as the real code of a package sees it. Where a summary stands for that code, it gets only the text, for its
 * own regexes, and gives nothing back. It is not called at all if the summary has no step on text.
 */
export function besideModel(graph: Graph, { function: state }: Token, site: Call): Call | undefined {
  const { unit, facts } = state!;
  const { model } = unit;
  if (!model || unit.installed === site.place.unit.installed) return site;
  const { summary } = entryOf(model.members, site.method ?? facts.name) ?? model;
  if (summary === undefined) return site;
  if (!/[@%]/.test(summary)) return undefined;
  const text = (from: Node): Node =>
    graph.filter(graph.edge(graph.node(site.place), { from, step: 'same' }), from, (token) => !token.place && token);
  return (site.beside ??= {
    place: site.place,
    args: site.args.map(text),
    result: graph.node(site.place),
    isSpelled: true,
  });
}

function hasSummaries({ summary, members = {} }: Model): boolean {
  return summary !== undefined || Object.values(members).some((member) => member.summary !== undefined);
}

/** A call of a parameter, in a package that summaries stand for. The wrapper round a module has no name, and makes none. */
export function isMixingCall(unit: Unit, call: number): boolean {
  const { code, names, owners, functions } = unit.facts;
  if (!unit.model || !/^(?:call|apply|)$/.test(names[code[call + 3]]) || !hasSummaries(unit.model)) return false;
  const nodes = new Set([code[call + 2]]);
  for (const id of nodes) {
    const { name, first, parameters } = functions[owners[id]];
    if (name !== '' && id >= first + Slot.Parameters && id < first + Slot.Parameters + parameters.length / 2)
      return true;
    for (const at of unit.factsOf(id, 'defining')) if (code[at] === Op.Copy) nodes.add(code[at + 2]);
  }
  return false;
}

/** The first `exports` of a file that replaces it unused. A table of such files would be a crowd of empty objects. */
export function isReplacedExports(unit: Unit, object: number): boolean {
  const { code } = unit.facts;
  if (!unit.installed || unit.named(Op.Store, 'exports').length < 2) return false;
  const nodes = new Set([object]);
  let uses = 0;
  for (const id of nodes)
    for (const at of unit.factsOf(id, 'using')) uses += code[at] === Op.Copy ? (nodes.add(code[at + 1]), 0) : 1;
  return uses === 1;
}

export function holdsSuspect(unit: Unit, object: number): boolean {
  const { code } = unit.facts;
  const isRegex = (node: number): boolean =>
    unit.factsOf(node, 'defining').some((at) => code[at] === Op.Regex && unit.suspects!.has(code[at + 6]));
  return (
    !!unit.suspects?.size && unit.factsOf(object, 'using').some((at) => code[at] === Op.Store && isRegex(code[at + 1]))
  );
}
