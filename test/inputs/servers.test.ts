// Real servers on loopback: what we report arrives through the source that we name, and what we drop does not.
import { symlinkSync } from 'node:fs';
import { connect } from 'node:net';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { attackString } from '../../src/analysis/attack.js';
import { project } from '../audit/project.js';

/** Each regex runs on one source, and notes what it was given. */
const handler = (sources: Record<string, string>) => String.raw`
  const { query, param, body, header, url } = { ${Object.entries(sources).map(([name, code]) => `${name}: ${code}`)} };
  seen.push({ query: String(query), param: String(param), body: String(body), header: String(header), url: String(url) });
  /#.*$/.test(query);
  /=.*$/.test(param);
  if (body?.length < 9) / +$/.test(body);
  /\s+$/.test(header);
  /a+$/.test(url);
  /;.*$/.test(header);
  /,.*$/.test(url);`;

const SERVERS = {
  Express: `import express from 'express'; export const seen = [];
    const app = express().use(express.json());
    app.post('/:p', (a, b) => { ${handler({ query: 'a.query.q', param: 'a.params.p', body: 'a.body?.b', header: "a.get('x-h')", url: 'a.originalUrl' })}
      b.end(); });
    export const server = app.listen(0, '127.0.0.1');`,
  Koa: `import Koa from 'koa'; import Router from '@koa/router'; import { bodyParser } from '@koa/bodyparser'; export const seen = [];
    const router = new Router().post('/:p', (a) => { ${handler({ query: 'a.query.q', param: 'a.params.p', body: 'a.request.body.b', header: "a.get('x-h')", url: 'a.url' })}
      a.body = ''; });
    export const server = new Koa().use(bodyParser()).use(router.routes()).listen(0, '127.0.0.1');`,
  Fastify: `import Fastify from 'fastify'; export const seen = [];
    const app = Fastify();
    app.post('/:p', async (a) => { ${handler({ query: 'a.query.q', param: 'a.params.p', body: 'a.body.b', header: "a.headers['x-h']", url: 'a.url' })}
      return ''; });
    await app.listen({ port: 0, host: '127.0.0.1' });
    export const { server } = app;`,
};

/** By hand, since a client would refuse what the server has to. */
function send(port: number, { query = '', param = 'p', body = '', header = '', url = '' }): Promise<number> {
  const json = JSON.stringify({ b: body });
  const head = [
    `POST /${encodeURIComponent(param)}?q=${encodeURIComponent(query).replaceAll('%20', '+')}&${url} HTTP/1.1`,
    ...[
      'Host: localhost',
      'Connection: close',
      'Content-Type: application/json',
      `Content-Length: ${Buffer.byteLength(json)}`,
    ],
    `X-H: ${header}`,
  ];
  return new Promise((resolve) => {
    let answer = '';
    const socket = connect(port, '127.0.0.1').on('data', (chunk) => (answer += chunk));
    socket.on('error', () => undefined).on('close', () => resolve(Number(answer.split(' ')[1])));
    socket.write(`${head.join('\r\n')}\r\n\r\n${json}`);
  });
}

it.each(Object.entries(SERVERS))('%s', async (_, code) => {
  const made = project({ 'package.json': '{"private":true,"type":"module"}', 'server.js': code });
  const { findings, harmless } = await made.audit();
  symlinkSync(fileURLToPath(new URL('../../node_modules', import.meta.url)), made.path('node_modules'), 'junction');
  const { server, seen } = await import(pathToFileURL(made.path('server.js')).href);
  onTestFinished(() => void server.close());
  if (!server.listening) await new Promise((resolve) => server.once('listening', resolve));
  const { port } = server.address();

  const sources = { query: 'the query', param: 'the path', body: 'the body', header: /header/, url: 'the URL' };
  expect([findings.length, harmless.length]).toEqual([5, 2]);
  for (const [index, [name, words]] of Object.entries(sources).entries()) {
    const { input, analysis } = findings[index];
    expect(input.origin).toBe('remote');
    expect(input.steps[0].note).toMatch(words);
    const attack = attackString(analysis.attack, 20);
    // The check of its length lets an array through.
    expect(await send(port, { [name]: name === 'body' ? [attack] : attack })).toBe(200);
    expect(seen.at(-1)[name].slice(name === 'url' ? -attack.length : 0)).toBe(attack);
  }

  for (const lineBreak of ['\n', '\r', '\r\n ', '\u2028', '\u2029']) {
    await send(port, { header: `;;${lineBreak};` });
    await send(port, { url: `,,${lineBreak},` });
  }
  expect(seen.filter(({ header, url }) => !/^.*$/.test(header + url))).toEqual([]);

  // The limits are those that the cost of one request is given for.
  for (const [index, name] of [
    [2, 'body'],
    [3, 'header'],
  ] as const) {
    const { chars } = findings[index].input.request;
    expect(await send(port, { [name]: 'x'.repeat(chars) })).toBe(200);
    expect(await send(port, { [name]: 'x'.repeat(chars + 1000) })).not.toBe(200);
  }
});
