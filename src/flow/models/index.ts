// Finds the model of a package, a global, a type or a handler.
import { isEscaper } from '../../sources/js/modules/packages.js';
import type { FunctionFacts } from '../facts.js';
import { compilers } from './compilers.js';
import { converters } from './converters.js';
import { assistants } from './frameworks/assistants.js';
import { browser } from './frameworks/browser.js';
import { clients } from './frameworks/clients.js';
import { express } from './frameworks/express.js';
import { fastify } from './frameworks/fastify.js';
import { fetchStandard } from './frameworks/fetch.js';
import { h3 } from './frameworks/h3.js';
import { hapi } from './frameworks/hapi.js';
import { hono } from './frameworks/hono.js';
import { koa } from './frameworks/koa.js';
import { lambda } from './frameworks/lambda.js';
import { nest } from './frameworks/nest.js';
import { next } from './frameworks/next.js';
import { nodeHttp } from './frameworks/node-http.js';
import { resolvers } from './frameworks/resolvers.js';
import { sockets } from './frameworks/sockets.js';
import { ESCAPER, language } from './language.js';
import { libraries } from './libraries.js';
import { entryOf, message, type Framework, type Model, type Signature } from './model.js';
import { node } from './node.js';
import { stores } from './stores.js';
import { validators } from './validators.js';

const FRAMEWORKS: Framework[] = [
  // Of two certain signatures, the first counts.
  next,
  nodeHttp,
  express,
  koa,
  fastify,
  hapi,
  hono,
  h3,
  nest,
  fetchStandard,
  resolvers,
  lambda,
  clients,
  sockets,
  browser,
  language,
  node,
  libraries,
  converters,
  stores,
  validators,
  assistants,
  compilers,
];

const SIGNATURES = FRAMEWORKS.flatMap(({ signatures }) => signatures ?? []);
const [PACKAGES, GLOBALS] = (['packages', 'globals'] as const).map(
  (kind) => new Map(FRAMEWORKS.flatMap((framework) => Object.entries(framework[kind] ?? {}))),
);

export function packageModel(specifier: string): Model | undefined {
  const name = specifier.replace(/^node:|\.js$/g, '');
  if (PACKAGES.has(name) || isEscaper(specifier, [])) return PACKAGES.get(name) ?? ESCAPER;
  const helper = /^@(?:babel|swc)\/.*\/_?(\w+)$/.exec(name)?.[1];
  if (helper !== undefined) return GLOBALS.get(`_${helper}`);
  // Such as `lodash/get`, `lodash.get` and `path/posix`.
  const [, whole = '', member = ''] = /^([\w-]+)[./](\w+)$/.exec(name) ?? [];
  const members = Object.entries(PACKAGES.get(whole)?.members ?? {});
  return members.find(([key]) => key.toLowerCase() === member.toLowerCase())?.[1];
}

export function globalModel(name: string): Model | undefined {
  return GLOBALS.get(name);
}

/** What the program may write into, although a model describes it: `environment`, `request`, or a `~name` of summaries. */
export type State = string;

const states = new Map<Model, State | undefined>();

export function stateBehind(model: Model | undefined): State | undefined {
  if (model && !states.has(model)) {
    const reached = new Set([model]);
    for (const { members = {}, returns, calls = [], events = {} } of reached)
      for (const next of [...Object.values(members), returns, ...calls, ...Object.values(events).flat()])
        reached.add(next ?? model);
    const isRequest = [...reached].some(({ isShared, input }) => isShared ?? input?.members);
    const isEnvironment = [...reached].some(({ input }) => input?.origin === 'local' && !input.isString);
    const shared = /~\w+/.exec([...reached].map(({ summary }) => summary).join())?.[0];
    states.set(model, isRequest ? 'request' : isEnvironment ? 'environment' : shared);
  }
  return model && states.get(model);
}

export function signaturesFor(
  facts: FunctionFacts,
  path: string | undefined,
  dependsOn: (name: string) => boolean,
): Signature[] {
  return SIGNATURES.filter(
    ({ parameters, name, givenTo, file, directive, dependency }) =>
      (parameters?.test(facts.signature) ?? true) &&
      (!name || name.test(facts.name) || (facts.isDefaultExport && name.test('default'))) &&
      (givenTo?.test(facts.givenTo ?? '') ?? true) &&
      (file?.test(path?.replaceAll('\\', '/') ?? '') ?? true) &&
      (directive === undefined || directive === facts.directive) &&
      (dependency === undefined || dependsOn(dependency)),
  );
}

export function annotationModel(kind: 'types' | 'decorators', specifier: string, name: string): Model | undefined {
  const from = specifier.replace(/^node:/, '');
  return FRAMEWORKS.map((framework) => entryOf(entryOf(framework[kind], from), name)).find((model) => model);
}

/** The sources that a project names, such as `ctx.input` or `readInput()`, by their first name. */
export function ownSources(names: readonly string[]): Map<string, Model> {
  const root: Model = {};
  for (const name of names) {
    let model = root;
    for (const key of name.replaceAll('()', '.()').split('.')) {
      if (key === '()') model = model.returns ??= { isPartial: true };
      else model = (model.members ??= Object.create(null) as Record<string, Model>)[key] ??= { isPartial: true };
    }
    model.input = message('a source that the config names').input;
  }
  return new Map(Object.entries(root.members ?? {}));
}
