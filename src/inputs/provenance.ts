// From the values that arrive at a regex to its ways, as plain data.
import type { Graph } from '../flow/solve/graph.js';
import { keyOfShape } from '../flow/models/shape.js';
import type { Place } from '../flow/solve/types.js';
import { limitIn } from './limits.js';
import type { Trace } from './types.js';
import { compareTrails, rankOfValue, type Trail, type Value } from './values/value.js';

export function waysOf(graph: Graph, values: readonly Value[]): Trace['ways'] {
  const sorted = values.toSorted((a, b) => rankOfValue(a) - rankOfValue(b) || compareTrails(a.trail, b.trail));
  const seen = new Set<string>();
  return sorted.flatMap(({ origin, shape, input, trail }) => {
    const { channel, through, what, limit } = input ?? {};
    if (seen.size === seen.add(`${origin} ${channel} ${what} ${limit?.name} ${keyOfShape(shape)}`).size) return [];
    const trails: Trail[] = [];
    for (let step: Trail | undefined = trail; step; step = step.previous) trails.push(step);
    const steps = trails
      .reverse()
      .map(({ place: { unit, start, end }, note }) => ({ path: unit.path, range: { start, end }, note }));
    const entry =
      channel === 'request' ? trails.map(({ place }) => entryAt(graph, place)).findLast(Boolean) : undefined;
    return {
      origin,
      channel,
      through,
      entry,
      shape,
      steps,
      limit: limit && limitIn(graph.program, trails[0].place.unit, limit),
    };
  });
}

function entryAt(graph: Graph, { unit, owner }: Place): string | undefined {
  const { functions } = unit.facts;
  // Next.js and SvelteKit name a route by its file. A folder in brackets only groups routes.
  const parts = (unit.path ?? '').replace(/\.\w{2,3}$/, '').split(/[\\/]/);
  const below = (folder: RegExp): string[] | undefined => {
    const start = parts.findLastIndex((part) => folder.test(part));
    return start < 0
      ? undefined
      : parts.slice(start + 1).filter((part) => !/^(?:\(.*\)|index|route|\+server)$/.test(part));
  };
  const page = below(/^pages$/);
  const folders = /^(?:route|\+server)$/.test(parts.at(-1)!) ? below(/^(?:app|routes)$/) : undefined;
  for (let index = owner; index !== 0; index = functions[index].parent) {
    const { first, name, isDefaultExport, route: stated } = functions[index];
    const route = stated ?? graph.functionTokens.get(graph.nodeAt(unit, first))?.function!.route;
    if (route) return route;
    if (page?.[0] === 'api' && isDefaultExport) return `/${page.join('/')}`;
    if (folders && /^(?:GET|POST|PUT|PATCH|DELETE)$/.test(name)) return `${name} /${folders.join('/')}`;
  }
  return undefined;
}
