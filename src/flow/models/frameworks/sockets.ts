// `ws`, Socket.IO, and the browser's `WebSocket` and `EventSource`.
import {
  each,
  from,
  headers,
  listeners,
  message,
  OPAQUE,
  query,
  rawUrl,
  type Framework,
  type Model,
} from '../model.js';
import { incomingMessage } from './node-http.js';

const frame = message('a message from a socket', {
  bytes: 104_857_600,
  name: 'the 100 MB of a message of ws',
  encoding: 'plain',
  option: { key: 'maxPayload', subject: 'a message' },
});
const messageEvent: Model = { members: { data: message('a message from a socket') } };

const webSocket: Model = {};
webSocket.members = {
  ...listeners({ message: [frame] }, webSocket),
  addEventListener: { events: { message: [messageEvent] } },
  onmessage: { calls: [messageEvent] },
};
const answerEvent: Model = { members: { data: from('response', 'a message from a socket') } };
const connection: Model = {
  members: { addEventListener: { events: { message: [answerEvent] } }, onmessage: { calls: [answerEvent] } },
};
const wsServer: Model = {};
wsServer.members = {
  ...listeners({ connection: [webSocket, incomingMessage] }, wsServer),
  handleUpgrade: { calls: [webSocket, incomingMessage] },
};

const packet = message('a message from a socket', {
  bytes: 1_000_000,
  name: "Socket.IO's 1 MB of message",
  encoding: 'json',
  option: { key: 'maxHttpBufferSize', subject: 'a message' },
});
const packets = [packet, packet, packet, packet];
const socket: Model = { isShared: true };
const ownEvents = Object.fromEntries(
  ['connect', 'connect_error', 'disconnect', 'disconnecting', 'error'].map((name) => [name, []]),
);
socket.members = {
  ...listeners({ ...ownEvents, '*': packets }, socket),
  ...each('onAny use', { calls: packets }),
  handshake: { members: { headers, query, url: rawUrl, auth: packet } },
  request: incomingMessage,
};
const ioServer: Model = {};
ioServer.members = {
  ...listeners({ connection: [socket], connect: [socket] }, ioServer),
  use: { calls: [socket], returns: ioServer },
  of: { calls: [socket], returns: ioServer },
  sockets: ioServer,
};

export const sockets: Framework = {
  globals: each('WebSocket EventSource', { returns: connection }),
  packages: {
    ws: {
      returns: webSocket,
      members: { WebSocket: { returns: webSocket }, ...each('Server WebSocketServer', { returns: wsServer }) },
    },
    'socket.io': { returns: ioServer, members: { Server: { returns: ioServer } } },
    'socket.io-client': { returns: socket, members: each('io connect', { returns: socket }) },
  },
  types: {
    ws: { ...each('WebSocket default', webSocket), WebSocketServer: wsServer },
    'socket.io': { Socket: socket, ...each('Server Namespace', ioServer) },
  },
  signatures: [
    { parameters: /^socket,(?:data|payload|message|msg)(?:,|$)/, dependency: 'socket.io', gives: [OPAQUE, packet] },
    { parameters: /^socket(?:,|$)/, dependency: 'socket.io', gives: [socket] },
    { parameters: /^io(?:,|$)/, dependency: 'socket.io', gives: [ioServer] },
  ],
};
