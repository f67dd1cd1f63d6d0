import { browser } from './browser.js';
import { clients } from './clients.js';
import { express } from './express.js';
import { fastify } from './fastify.js';
import { fetchStandard } from './fetch.js';
import { h3 } from './h3.js';
import { hapi } from './hapi.js';
import { hono } from './hono.js';
import { koa } from './koa.js';
import { lambda } from './lambda.js';
import { message, type Framework, type Model, type Signature } from './model.js';
import { nest } from './nest.js';
import { next } from './next.js';
import { nodeHttp } from './node-http.js';
import { resolvers } from './resolvers.js';
import { sockets } from './sockets.js';

const FRAMEWORKS: Framework[] = [
  nodeHttp,
  express,
  koa,
  fastify,
  hapi,
  hono,
  h3,
  nest,
  next,
  fetchStandard,
  resolvers,
  lambda,
  clients,
  sockets,
  browser,
];

export const SIGNATURES: Signature[] = FRAMEWORKS.flatMap(({ signatures }) => signatures ?? []);

/** The packages that a program takes requests with. */
export const SERVER_PACKAGES: string[] = [
  ...new Set(
    FRAMEWORKS.filter((framework) => framework !== clients).flatMap(
      ({ packages, types, decorators, signatures = [] }) => [
        ...Object.keys({ ...packages, ...types, ...decorators }),
        ...signatures.flatMap(({ dependency }) => dependency ?? []),
      ],
    ),
  ),
];

/** The names come from audited code, so `constructor` must not be found. */
export function entryOf<T>(table: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

function first(find: (framework: Framework) => Model | undefined): Model | undefined {
  return FRAMEWORKS.map(find).find((model) => model !== undefined);
}

export function packageModel(specifier: string): Model | undefined {
  return first(({ packages }) => entryOf(packages, specifier));
}

export function globalModel(name: string): Model | undefined {
  return first(({ globals }) => entryOf(globals, name));
}

export function annotationModel(kind: 'types' | 'decorators', specifier: string, name: string): Model | undefined {
  return first((framework) => entryOf(entryOf(framework[kind], specifier.replace(/^node:/, '')), name));
}

let lastSources: { key: string; models: Map<string, Model> } | undefined;

/** The sources that a project names, such as `ctx.input` or `readInput()`, by their first name. */
export function ownSources(names: readonly string[]): Map<string, Model> {
  if (lastSources?.key === names.join()) return lastSources.models;
  const root: Model = {};
  for (const name of names) {
    let model = root;
    for (const key of name.replaceAll('()', '.()').split('.')) {
      if (key === '()') model = model.returns ??= { isPartial: true };
      else model = (model.members ??= Object.create(null) as Record<string, Model>)[key] ??= { isPartial: true };
    }
    model.input = message('a source that the config names').input;
  }
  lastSources = { key: names.join(), models: new Map(Object.entries(root.members ?? {})) };
  return lastSources.models;
}
