import { anyRawUrl, body, cookies, each, header, headers, params, query, type Framework, type Model } from '../model.js';
import { anyIncomingMessage } from './node-http.js';

const request: Model = {
  isShared: true,
  members: {
    body: body({ bytes: 1_048_576, name: "Fastify's 1 MB of body", encoding: 'json' }),
    query,
    params,
    headers,
    cookies,
    raw: anyIncomingMessage,
    ...each('url originalUrl', anyRawUrl),
    ...each('host hostname', header),
  },
};

const REQUEST_HOOKS =
  'onRequest preParsing preValidation preHandler preSerialization onSend onResponse onError onTimeout'.split(' ');

const instance: Model = {};
instance.members = {
  ...each('all get post put patch delete options head route setNotFoundHandler', {
    calls: [request],
    handlerKeys: ['handler', ...REQUEST_HOOKS],
    returns: instance,
  }),
  addHook: { events: Object.fromEntries(REQUEST_HOOKS.map((hook) => [hook, [request]])), returns: instance },
  register: { calls: [instance], returns: instance },
  withTypeProvider: { returns: instance },
};
const plugin: Model = { calls: [instance] };

export const fastify: Framework = {
  packages: { fastify: { returns: instance, members: { fastify: { returns: instance } } }, 'fastify-plugin': plugin },
  types: {
    fastify: {
      FastifyRequest: request,
      FastifyInstance: instance,
      ...each('FastifyPluginAsync FastifyPluginCallback', plugin),
      ...each('RouteHandler RouteHandlerMethod', { calls: [request] }),
    },
  },
  signatures: [
    { parameters: /^req(?:uest)?,_?reply(?:,|$)/, gives: [request], isCertain: true },
    { parameters: /^fastify(?:,|$)/, gives: [instance] },
  ],
};
