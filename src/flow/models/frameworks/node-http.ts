import {
  anyRawUrl,
  body,
  each,
  header,
  headers,
  listeners,
  message,
  OPAQUE,
  rawUrl,
  type Framework,
  type Model,
} from '../model.js';

/** The members of a stream whose chunks are remote. */
export function streamOf(chunk: Model, owner: Model): Record<string, Model> {
  return {
    ...listeners({ data: [chunk] }, owner),
    '[]': chunk,
    read: { returns: chunk },
    setEncoding: { returns: owner },
    pipe: { summary: '$0.? = this.*; escape($0)' },
  };
}

function incoming(url: Model): Model {
  const model: Model = { isShared: true };
  model.members = { ...streamOf(body(), model), url, ...each('headers trailers', headers), rawHeaders: headers };
  return model;
}

export const incomingMessage = incoming(rawUrl);
export const anyIncomingMessage = incoming(anyRawUrl);

const response: Model = {};
response.members = {
  ...streamOf(message('the body of a response'), response),
  headers: { input: { ...headers.input!, what: 'the headers of a response' } },
  statusMessage: { input: { ...header.input!, what: 'the status line of a response' } },
};
const clientRequest: Model = {};
clientRequest.members = listeners({ response: [response] }, clientRequest);

function serverPackage(request: Model): Model {
  const server: Model = {};
  const events = each('request upgrade connect checkContinue', request);
  server.members = {
    ...listeners(Object.fromEntries(Object.keys(events).map((name) => [name, [request]])), server),
    listen: { returns: server },
  };
  return {
    members: {
      ...each('createServer createSecureServer Server', { calls: [request, OPAQUE], returns: server }),
      ...each('get request', { calls: [response], returns: clientRequest }),
    },
  };
}

export const nodeHttp: Framework = {
  packages: { ...each('http https', serverPackage(incomingMessage)), http2: serverPackage(anyIncomingMessage) },
  types: {
    http: { IncomingMessage: incomingMessage, RequestListener: { calls: [incomingMessage] } },
    http2: { Http2ServerRequest: anyIncomingMessage },
  },
};
