// Each framework's sources, and what only looks like one. The expected values are model-labelled.
import { it } from 'vitest';
import { expectOrigins } from './origins.js';

const needs = (name) => ({ 'package.json': `{"private":true,"dependencies":{"${name}":"1"}}` });

it.each<[string, string | Record<string, string>]>([
  [
    'hapi',
    `import type { Request } from '@hapi/hapi';
    export const routes = [{ handler: (request, h) => R(request.payload.name) }]; // => remote
    export const typed = (asked: Request) => R(asked.params.id); // => remote`,
  ],
  [
    'h3 and Nuxt',
    `import { getHeader } from 'h3';
    export default defineEventHandler(async (event) => {
      R((await readBody(event)).name); // => remote
      R(getHeader(event, 'x')); // => remote
    });`,
  ],
  [
    'GraphQL and tRPC',
    {
      'package.json': '{"private":true,"dependencies":{"graphql":"^16.0.0","@trpc/server":"^11.0.0"}}',
      'main.ts': `export const Query = { user: (_parent, { name }, context) => R(name) }; // => remote
      export const find = procedure.input(schema).query(({ input, ctx }) => R(input.name) || R(ctx.name)); // => remote, unknown
      export const Field = ({ input }) => R(input.name); // => unknown`,
    },
  ],
  [
    'node:http',
    `import { createServer, get, request, type IncomingMessage } from 'node:http';
    createServer(async (a, b) => {
      R(a.url); // => remote
      L(a.url); // => none
      L(new URL(a.url, 'http://a').pathname); // => none
      L(new URL(a.url, 'http://a').searchParams.get('q')); // => remote
      R(a.method); // => unknown
      const chunks = [];
      for await (const chunk of a) chunks.push(chunk);
      L(JSON.parse(Buffer.concat(chunks).toString()).name); // => remote
      L(await read(a)); // => remote
    });
    const read = (stream) => new Promise((done) => { let all = ''; stream.on('data', (c) => (all += c)).on('end', () => done(all)); });
    createServer().on('request', (a) => R(a.headers.host)); // => remote
    get(url, (answer) => answer.on('data', (chunk) => R(chunk))); // => remote
    R(request(url).path); // => unknown
    export const typed = (a: IncomingMessage) => R(a.headers.cookie); // => remote`,
  ],
  [
    'Express',
    `import express, { type Request, type RequestHandler } from 'express'; import wrap from 'some-wrapper';
    const app = express(), router = express.Router();
    router.route('/').post([(a) => R(a.body.x)]); // => remote
    app.use((error, a, b, next) => R(a.get('x'))); // => remote
    app.use((error, a, b, next) => R(error.message)); // => unknown
    app.param('id', (a, b, next, id) => L(id)); // => remote
    app.use((a, b, next) => { b.locals.path = a.path; a.token = a.query.token; a.user = load(); next(); });
    app.get('/', (a, b) => R(b.locals.path) || R(a.token) || R(a.user.name)); // => remote, remote, unknown
    const safely = (handler) => (a, b, next) => handler(a, b).catch(next);
    app.get('/', safely(async (c) => R(c.cookies.x))); // => remote
    app.get('/', wrap(async (req, res) => R(req.query.x))); // => remote
    export const typed = (a: Request) => R(a.params.x); // => remote
    export const handler: RequestHandler = ({ query }) => R(query.x); // => remote
    export const alone = (req) => R(req.body.x) || R(req.path); // => remote, unknown
    function fake(req, res) { return R(req.query); } // => local
    fake({ query: process.argv[2] }, {});`,
  ],
  [
    'Koa',
    {
      ...needs('koa'),
      'main.js': `import Koa from 'koa';
        new Koa().use((a) => L(a.query.x) || L(a.get('x')) || R(a.body)); // => remote, unknown
        export const middleware = (ctx, next) => R(ctx.path); // => remote
        export const own = (ctx) => R(ctx.input.name); // => unknown`,
    },
  ],
  [
    'Fastify',
    `import Fastify, { type FastifyPluginAsync } from 'fastify';
    const app = Fastify();
    app.route({ url: '/', handler: (a) => R(a.body.x) }); // => remote
    app.addHook('onRequest', (a) => R(a.headers.x)); // => remote
    app.addHook('onClose', (a) => R(a.query)); // => unknown
    app.register(async (inner) => inner.get('/', { preHandler: [(a) => R(a.params.x)] })); // => remote
    export const plugin: FastifyPluginAsync = async (b) => b.post('/', (a) => R(a.url)); // => remote`,
  ],
  [
    'Hono',
    `import { Hono } from 'hono';
    new Hono().use(async (a) => R((await a.req.json()).x) || L(a.req.path)); // => remote, remote
    new Hono().use((a) => /^(\\n+)+$/.test(a.req.header('x')) || /^(ж+)+$/.test(a.req.header('x'))); // => remote
    new Hono().get('/', (a) => R(a.env.NAME)); // => unknown`,
  ],
  [
    'Nest',
    {
      'a.controller.ts': `import { Body, Controller, Headers, Inject, Post, Session } from '@nestjs/common';
        import { Service } from './service';
        @Controller() export class A {
          @Inject() private service: Service;
          @Post() add(@Body() { text }: Dto, @Headers('x') x: string, @Session() session) {
            this.service.save(text);
            return L(x) || R(session.name); // => unknown
          }
        }`,
      'service.ts': `@Injectable() export class Service { save(s: string) { R(s); } // => remote\n other(s) { R(s); } } // => unknown`,
    },
  ],
  [
    'Next.js',
    {
      'app/[id]/route.ts': `export const GET = async (a, { params }) => R(a.nextUrl.searchParams.get('x')) || R((await params).id); // => remote, remote`,
      'app/page.tsx': `export default async function Page({ searchParams, title }) { R((await searchParams).q); R(title); } // => remote, unknown`,
      'actions.ts': `'use server';\nexport async function save(form) { R(form.get('x')); } // => remote`,
      'pages/a.tsx': `export const getServerSideProps = ({ query }) => R(query.x); // => remote`,
      'b.ts': `import { headers } from 'next/headers';\nR((await headers()).get('x')); // => remote`,
    },
  ],
  [
    'Fetch and axios',
    `import axios from 'axios';
    export default { async fetch(request, env) { R(await request.text()); R(env.NAME); } }; // => remote, unknown
    export const loader = ({ request }) => R(new URL(request.url).pathname); // => remote
    fetch(url).then((answer) => answer.json()).then(({ items }) => items.map((item) => R(item.name))); // => remote
    R((await axios.create().get(url)).data.name); // => remote
    R((await fetch(url)).status); // => unknown`,
  ],
  [
    'Lambda',
    `import type { APIGatewayProxyHandlerV2 } from 'aws-lambda';
    export const handler = async (event) => R(JSON.parse(event.body).x); // => remote
    export const typed: APIGatewayProxyHandlerV2 = async (a) => R(a.rawPath); // => remote
    export const other = (event) => R(event.queryStringParameters.x) || R(event.body); // => remote, unknown`,
  ],
  [
    'sockets',
    `import { WebSocketServer } from 'ws'; import { Server } from 'socket.io';
    new WebSocketServer().on('connection', (a, b) => a.on('message', (m) => R(String(m)) || R(b.url))); // => remote, remote
    new Server().of('/').on('connection', (a) => a.on('disconnect', (reason) => R(reason))); // => unknown
    new Server().use((a) => R(a.handshake.auth.token)); // => remote
    new WebSocket(url).onmessage = ({ data }) => R(data); // => remote`,
  ],
  [
    'a browser',
    `L(window.location.search) || L(document.referrer); // => none
    L(decodeURIComponent(location.hash)); // => remote
    L(new URLSearchParams(location.search).get('q')); // => remote
    window.onmessage = (event) => R(event.data.text); // => remote
    worker.addEventListener('message', (event) => R(event.data)); // => unknown
    export const shadowed = (location) => R(location.hash); // => unknown`,
  ],
])('knows the sources of %s', async (_, files) => void (await expectOrigins(files)));

it("takes a project's own sources from the config", async () => {
  const code = `export const a = (ctx) => R(ctx.input.body.x) || R(ctx.state.x); // => remote, unknown
    export function b(ctx) { const { input } = ctx; R(input); } // => remote
    R(inbox.read().text); // => remote`;
  await expectOrigins(code, { config: { sources: ['ctx.input', 'inbox.read()'] } });
});
