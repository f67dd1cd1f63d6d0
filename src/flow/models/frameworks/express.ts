import {
  body,
  cookies,
  each,
  header,
  headers,
  holding,
  limited,
  OPAQUE,
  params,
  query,
  rawUrl,
  type Framework,
  type Model,
} from '../model.js';
import { incomingMessage } from './node-http.js';

const telling = {
  body: body({
    bytes: 102_400,
    name: "Express's 100 KB of JSON",
    encoding: 'json',
    packages: ['express', 'body-parser', '@nestjs/platform-express'],
    option: { key: 'limit', of: /^(?:json|urlencoded|text|raw|useBodyParser)$/, subject: 'body' },
  }),
  query,
  params,
  ...each('cookies signedCookies', cookies),
  originalUrl: rawUrl,
};

export const expressRequest: Model = {
  isShared: true,
  members: {
    ...incomingMessage.members,
    ...telling,
    ...each('baseUrl path', rawUrl),
    ...each('host hostname', header),
    subdomains: headers,
    ...each('get header', { returns: header, getsHeader: true }),
    param: { returns: query },
    ...each('file files', body()),
  },
};
const response: Model = { members: { req: expressRequest, locals: { isShared: true } } };
const handler: Model = { calls: [expressRequest, response], mayCallWithError: true };

const router: Model = {};
router.members = {
  ...each('all use get post put patch delete options head', { ...handler, runs: rawUrl, returns: router }),
  param: { calls: [expressRequest, response, OPAQUE, params], returns: router },
  route: { calls: [], runs: rawUrl, returns: router },
};

/** A chain runs each of its regexes on the field, whatever the checks before have said. */
function chainOn(field: Model): Model {
  const chain: Model = {};
  const handing: Model = { calls: [field], returns: chain };
  chain.members = {
    '*': { returns: chain },
    matches: { ...handing, runs: field },
    ...each('custom customSanitizer', handing),
  };
  return { returns: chain };
}

const validators = holding({
  'body check': chainOn(telling.body),
  query: chainOn(query),
  param: chainOn(params),
  header: chainOn(header),
  cookie: chainOn(cookies),
  matchedData: { returns: telling.body },
});

export const express: Framework = {
  packages: {
    express: { returns: router, members: { Router: { returns: router } } },
    ...each('cors @fastify/cors @koa/cors', { calls: [header], runs: header, handlerKeys: ['origin'] }),
    'express-validator': validators,
    ...each('connect router express-promise-router', { returns: router }),
  },
  types: Object.fromEntries(
    ['express', 'express-serve-static-core'].map((name) => [
      name,
      {
        Request: expressRequest,
        Response: response,
        ...each('RequestHandler ErrorRequestHandler Handler', handler),
        ...each('Express Application Router', router),
      },
    ]),
  ),
  signatures: [
    { parameters: /^_?req(?:uest)?,_?res(?:ponse)?(?:,|$)/, gives: [expressRequest, response], isCertain: true },
    { parameters: /^\w+,_?req(?:uest)?,_?res(?:ponse)?(?:,|$)/, gives: [OPAQUE, expressRequest, response] },
    { parameters: /^\{\},res(?:ponse)?(?:,next)?$/, gives: [{ isPartial: true, members: telling }, response] },
    // An outgoing request has a path and headers too, but seldom this name.
    {
      parameters: /^req(?:,|$)/,
      gives: [{ isPartial: true, members: { ...telling, headers, header: { returns: header } } }],
    },
    { file: /\/api\/controllers\//, name: /^fn$/, dependency: 'sails', gives: [limited(telling.body)] },
    { parameters: /^request(?:,|$)/, gives: [{ isPartial: true, members: { params, cookies, originalUrl: rawUrl } }] },
  ],
};
