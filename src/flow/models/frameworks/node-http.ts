import {
  anyRawUrl,
  body,
  each,
  header,
  headers,
  listeners,
  from,
  holding,
  message,
  OPAQUE,
  rawUrl,
  responseBody,
  responseHeaders,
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
  ...streamOf(responseBody, response),
  headers: responseHeaders,
  statusMessage: from('response', 'the status line of a response', header.input),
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
      IncomingMessage: { members: { prototype: request } },
      ...each('get request', { calls: [response], returns: clientRequest }),
    },
  };
}

function socketOf(chunk: Model): Model {
  const socket: Model = {};
  socket.members = {
    ...streamOf(chunk, socket),
    ...each('connect setTimeout setNoDelay setKeepAlive', { returns: socket }),
  };
  return socket;
}

const peer = socketOf(message('what a socket has received'));
const tcpServer: Model = {};
tcpServer.members = {
  ...listeners(each('connection secureConnection', [peer]), tcpServer),
  listen: { returns: tcpServer },
};
const tcp = holding({
  'createServer Server': { calls: [peer], returns: tcpServer },
  'connect createConnection Socket': { returns: socketOf(from('response', 'what a socket has received')) },
});
const datagrams = [message('a datagram', { bytes: 65_507, name: 'the 64 KB of a datagram', encoding: 'plain' })];

export const nodeHttp: Framework = {
  packages: {
    ...each('net tls', tcp),
    dgram: holding({ createSocket: { calls: datagrams, returns: { members: listeners({ message: datagrams }) } } }),
    ...each('http https', serverPackage(incomingMessage)),
    http2: serverPackage(anyIncomingMessage),
  },
  types: {
    http: { IncomingMessage: incomingMessage, RequestListener: { calls: [incomingMessage] } },
    net: { Socket: peer },
    http2: { Http2ServerRequest: anyIncomingMessage },
  },
};
