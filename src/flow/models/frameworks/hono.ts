import { fetchRequest } from './fetch.js';
import { body, decodedPath, each, limited, params, query, remote, TEXT, type Framework, type Model } from '../model.js';

const queryText = remote('the query of the request', { ...TEXT, members: { '*': TEXT } });

const anyHeaders = fetchRequest.members!.headers.input!;

const request: Model = {
  members: {
    ...fetchRequest.members,
    raw: fetchRequest,
    path: limited(decodedPath),
    param: { returns: limited(params) },
    query: { returns: queryText },
    queries: { returns: limited(query) },
    // With a name it gives one header, and without one all of them.
    header: { returns: { input: { ...anyHeaders, ...anyHeaders.members!['*'] } } },
    ...each('parseBody valid', { returns: body() }),
  },
};
const context: Model = { members: { req: request } };
const handler: Model = { calls: [context] };

const app: Model = {};
app.members = {
  ...each('all use on get post put patch delete options notFound', { ...handler, returns: app }),
  ...each('basePath route', { returns: app }),
};

export const hono: Framework = {
  packages: {
    ...each('hono hono/tiny hono/quick', { members: { Hono: { returns: app } } }),
    'hono/factory': { members: { createMiddleware: handler } },
  },
  types: { hono: { Context: context, HonoRequest: request, Hono: app, ...each('Handler MiddlewareHandler', handler) } },
  signatures: [{ parameters: /^c(?:,next)?$/, dependency: 'hono', gives: [context] }],
};
