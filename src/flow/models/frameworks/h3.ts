// h3, whose helpers Nuxt and Nitro provide without an import.
import {
  body,
  cookies,
  each,
  header,
  headers,
  params,
  query,
  rawUrl,
  urlObject,
  type Framework,
  type Model,
} from '../model.js';
import { fetchRequest } from './fetch.js';
import { incomingMessage } from './node-http.js';

const event: Model = {
  members: {
    context: { isShared: true, members: { params } },
    node: { members: { req: incomingMessage } },
    req: { members: { ...incomingMessage.members, ...fetchRequest.members } },
    path: rawUrl,
    url: urlObject,
    headers,
  },
};

const helpers = {
  ...each('defineEventHandler eventHandler defineHandler defineCachedEventHandler', {
    calls: [event],
    handlerKeys: ['handler'],
  }),
  ...each('getRequestPath getRequestHost', { returns: header }),
  ...each('readBody readRawBody readValidatedBody readMultipartFormData readFormData', { returns: body() }),
  ...each('getQuery getValidatedQuery', { returns: query }),
  ...each('getRouterParam getRouterParams getValidatedRouterParams', { returns: params }),
  ...each('getHeader getRequestHeader', { returns: header }),
  ...each('getHeaders getRequestHeaders', { returns: headers }),
  ...each('getCookie parseCookies', { returns: cookies }),
  getRequestURL: { returns: urlObject },
};

export const h3: Framework = {
  packages: { h3: { members: helpers } },
  globals: helpers,
  types: { h3: { H3Event: event } },
};
