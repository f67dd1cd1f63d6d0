import { expect, it } from 'vitest';
import { expectMarks } from '../project/programs.js';
import { inHandler, withRegexes } from './origins.js';

function expectChannels(files: Record<string, string>) {
  const describe = ({ rule, input }) =>
    `${rule === 'no-regex-injection' ? 'injection of ' : ''}${input.channel ?? input.through ?? input.origin}`;
  return expectMarks(withRegexes(files), (findings) => findings.map(describe).join(', ') || 'none');
}

const lines = (channel: string, code: string) => code.replace(/;$/gm, `; // => ${channel}`);

it('knows what is read from a store', async () => {
  await expectChannels({
    'a.ts': lines(
      'stored',
      `import { PrismaClient } from '@prisma/client'; import { drizzle } from 'drizzle-orm/node-postgres'; import { Kysely } from 'kysely'
      import knex from 'knex'; import { Sequelize } from 'sequelize'; import { DataSource, Repository } from 'typeorm'
      import mongoose from 'mongoose'; import { MongoClient } from 'mongodb'; import pg from 'pg'; import mysql from 'mysql2/promise'
      import Database from 'better-sqlite3'; import { createClient } from 'redis'; import { Worker } from 'bullmq'
      R((await new PrismaClient().post.update({})).title);
      R((await drizzle(url).select().from(posts).where(x))[0].title);
      R((await drizzle(url).query.posts.findMany())[0].title);
      R((await new Kysely({}).selectFrom('a').selectAll().execute())[0].title);
      R((await knex({})('posts').join('b').where({}).first()).title);
      R((await new Sequelize().define('a', {}).findByPk(1)).title);
      R((await new DataSource({}).getRepository(Post).find())[0].title);
      export const typed = async (posts: Repository<Post>) => R((await posts.find())[0].title);
      R((await mongoose.model('A', schema).find().lean())[0].title);
      for await (const post of new MongoClient(url).db().collection('a').find()) R(post.title);
      new pg.Pool().query('select 1', (error, { rows }) => R(rows[0].title));
      R((await (await mysql.createConnection({})).execute('select 1'))[0][0].title);
      R(new Database('a').prepare('select 1').get().title);
      R(await createClient().get('a'));
      class Post extends Base {}; R((await Post.findAll())[0].title);
      new Worker('mail', (job) => R(job.data.to));
      export const injected = async ({ db }) => R((await db.post.findUnique({})).title);`,
    ),
    'b.js': `export async function find(db, text) {
      const { needle } = await db.rule.findFirst();
      RegExp(needle); // => injection of stored
      RegExp(RegExp.escape(needle)); // => none
    }`,
  });
});

it('tells a request from a response, a page and the user', async () => {
  await expectChannels({
    'a.ts': `import net from 'node:net'; import OpenAI from 'openai'; import Anthropic from '@anthropic-ai/sdk'; import { tool } from 'ai';
      import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js'; import { useParams } from 'react-router';
      net.createServer((peer) => peer.on('data', (bytes) => R(String(bytes)))); // => request
      net.connect(1).on('data', (bytes) => R(String(bytes))); // => response
      R((await new OpenAI().chat.completions.create({})).choices[0].message.content); // => response
      for await (const event of new Anthropic().messages.stream({})) R(event.delta.text); // => response
      tool({ execute: ({ city }) => R(city) }); // => response
      new McpServer({}).tool('a', {}, ({ city }) => R(city)); // => request
      R(useParams().id) || R(await (await fetch(url)).text()); // => page, response`,
    'A.vue': `<template><input v-model="name"></template><script setup>import { ref } from 'vue';
      const name = ref(''), check = () => R(name.value); // => user
      function read() { R(this.$route.query.q); } // => page
      </script>`,
    'app/[id]/page.tsx': `import { use, useState } from 'react'; import { Field } from 'a-kit';
      export default function Page({ params }) {
        R(use(params).id); // => request
        const [name, setName] = useState(''), [mixed, setMixed] = useState(load());
        R(name) || R(mixed); // => user, unknown
        return [<input onChange={(e) => setName(e.target.value)} onBlur={(e) => setMixed(e.target.value)} />,
          <Field onChange={(event) => R(event.target.value)} />]; // => user
      }`,
  });
});

it('follows text through parsers, and says where a package has no model', async () => {
  await expectChannels({
    'a.js': `import Papa from 'papaparse'; import { XMLParser } from 'fast-xml-parser'; import MarkdownIt from 'markdown-it';
      import { load } from 'cheerio'; import { marked } from 'marked'; import tidy from '@some/tidy'; import { createHash } from 'crypto';
      marked.use({ renderer: { link: (token) => R(token.href) } }); // => request
      ${inHandler(`const { text } = req.body; marked(text);
        R(Papa.parse(text).data[0].a) || R(new XMLParser().parse(text).a.b) || R(new MarkdownIt().render(text)); // => request, request, request
        load(text)('a').each((index, link) => R(link.attribs.href)); // => request
        R(tidy(text).trim()) || R(new tidy.Tidier().run(text).result()); // => @some/tidy, @some/tidy
        R(tidy('own')) || R(createHash('md5').update(text).digest('hex')); // => unknown, unknown`)}`,
  });
});

async function requestsIn(files: Record<string, string>) {
  const made = withRegexes(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replaceAll('S(', '/ +$/.test(')])),
  );
  return (await made.audit()).findings.map(({ input }) => [input.entry, input.request?.limit, input.request?.chars]);
}

it('names the entry, and reads the limit that the code sets', async () => {
  const app = (setup: string) => ({
    'a.js': `import express from 'express'; db.find({ limit: 5 }); express().use(${setup}).post('/notes/:id', (req, res) => S(req.body.a));`,
  });
  expect(await requestsIn(app('express.json()'))).toEqual([['POST /notes/:id', "Express's 100 KB of JSON", 102_198]]);
  expect(await requestsIn(app(`express.json({ limit: '2mb' })`))).toEqual([
    ['POST /notes/:id', 'the 2 MB of body that the code allows', 2_096_950],
  ]);
  expect(await requestsIn(app('express.json({ limit: config.limit })'))).toEqual([
    ['POST /notes/:id', undefined, undefined],
  ]);
});

it('knows the sizes of each server, and says nothing of one that it does not know', async () => {
  const nest = `import { Param } from '@nestjs/common'; @Controller('notes') export class A { @Get(':id') one(@Param('id') id) { S(id); } }`;
  expect(await requestsIn({ 'a.ts': nest })).toEqual([['GET /notes/:id', "Node's 16 KB of headers", 5395]]);
  expect(await requestsIn({ 'a.ts': `import '@nestjs/platform-fastify'; ${nest}` })).toEqual([
    ['GET /notes/:id', "Fastify's 100 characters of a parameter", 34],
  ]);
  expect(
    await requestsIn({
      'a.js': 'export default (req, res) => S(req.body.a);',
      'app/(shop)/api/cart/route.js': 'export const PUT = async (request) => S(await request.text());',
      'pages/api/notes/index.js': 'export default (req, res) => S(req.body.a);',
      'worker.js': `export default { fetch: (request) => /^(ж+)+$/.test(request.headers.get('a')) };`,
    }),
  ).toEqual([
    [undefined, undefined, undefined],
    ['PUT /api/cart', undefined, undefined],
    ['/api/notes', 'the 1 MB of body of Next.js', 1_048_374],
    [undefined, undefined, undefined],
  ]);
});
