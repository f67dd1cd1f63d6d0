import {
  anyRawUrl,
  body,
  cookies,
  each,
  header,
  headers,
  OPAQUE,
  params,
  query,
  urlObject,
  type Framework,
  type Model,
} from '../model.js';
import { anyIncomingMessage } from './node-http.js';

/** What the context passes on from its request. Its own `body` and `type` belong to the response. */
const delegated = {
  ...each('header headers', headers),
  ...each('url originalUrl path querystring search', anyRawUrl),
  ...each('host hostname href origin', header),
  URL: urlObject,
  query,
  params,
  get: { returns: header, getsHeader: true },
};

const request: Model = {
  isShared: true,
  members: {
    ...delegated,
    body: body({
      bytes: 1_048_576,
      name: "the 1 MB of JSON of Koa's body parser",
      encoding: 'json',
      option: { key: 'jsonLimit', subject: 'body' },
    }),
    ...each('rawBody file files', body()),
  },
};

export const koaContext: Model = {
  isShared: true,
  members: {
    ...delegated,
    request,
    req: anyIncomingMessage,
    cookies: { members: { get: { returns: cookies } } },
    state: { isShared: true },
  },
};
const middleware: Model = { calls: [koaContext] };

const router: Model = {};
router.members = {
  ...each('all use get post put patch del delete options head', { ...middleware, runs: anyRawUrl, returns: router }),
  param: { calls: [params, koaContext, OPAQUE], returns: router },
  prefix: { returns: router },
};
const routerTypes = { RouterContext: koaContext, ...each('Middleware RouterMiddleware', middleware) };

export const koa: Framework = {
  packages: {
    koa: { returns: router },
    ...each('@koa/router koa-router', { returns: router, members: { Router: { returns: router } } }),
  },
  types: {
    koa: { ...each('Context ParameterizedContext', koaContext), Request: request, Middleware: middleware },
    '@koa/router': routerTypes,
    'koa-router': routerTypes,
  },
  signatures: [
    { parameters: /^ctx,_?next$/, dependency: 'koa', gives: [koaContext], isCertain: true },
    { parameters: /^ctx(?:,|$)/, dependency: 'koa', gives: [koaContext] },
    { parameters: /^ctx(?:,|$)/, gives: [{ isPartial: true, members: { request, query, params } }] },
  ],
};
