import { body, cookies, decodedPath, headers, params, query, urlObject, type Framework, type Model } from '../model.js';
import { incomingMessage } from './node-http.js';

const request: Model = {
  isShared: true,
  members: {
    payload: body({
      bytes: 1_048_576,
      name: "hapi's 1 MB of payload",
      encoding: 'json',
      option: { key: 'maxBytes', subject: 'body' },
    }),
    query,
    params,
    headers,
    state: cookies,
    path: decodedPath,
    url: urlObject,
    raw: { members: { req: incomingMessage } },
  },
};

export const hapi: Framework = {
  types: { '@hapi/hapi': { Request: request } },
  signatures: [{ parameters: /^req(?:uest)?,h$/, gives: [request], isCertain: true }],
};
