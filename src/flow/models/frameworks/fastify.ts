import {
  anyRawUrl,
  body,
  cookies,
  each,
  header,
  headers,
  limited,
  params,
  query,
  type Framework,
  type Model,
} from '../model.js';
import { anyIncomingMessage } from './node-http.js';

export const fastifyBody = body({
  bytes: 1_048_576,
  name: "Fastify's 1 MB of body",
  encoding: 'json',
  option: { key: 'bodyLimit', subject: 'body' },
});
/** Only a wildcard may be longer. */
export const fastifyParams = limited(params, {
  bytes: 100,
  name: "Fastify's 100 characters of a parameter",
  encoding: 'path',
  option: { key: 'maxParamLength', subject: 'parameter' },
});

const request: Model = {
  isShared: true,
  members: {
    body: fastifyBody,
    query,
    params: fastifyParams,
    headers,
    cookies,
    raw: anyIncomingMessage,
    ...each('url originalUrl', anyRawUrl),
    ...each('host hostname', header),
  },
};

const REQUEST_HOOKS =
  'onRequest preParsing preValidation preHandler preSerialization onSend onResponse onError onTimeout'.split(' ');

const CHECKED = `schema = stated(stated($0).schema); exact{body: check(schema.body, this.body), params: check(schema.params, this.params),
  query: check(schema.querystring | schema.query, this.query), ^: (check(schema.headers, this.headers); this)}`;

const instance: Model = {};
instance.members = {
  ...each('all get post put patch delete options head route setNotFoundHandler', {
    calls: [request],
    checked: CHECKED,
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
