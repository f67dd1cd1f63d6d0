// The ways in which applications wire their code together. The expected values are model-labelled.
import { it } from 'vitest';
import { expectOrigins, inHandler } from './origins.js';

const manifest = (...names) =>
  JSON.stringify({ private: true, dependencies: Object.fromEntries(names.map((name) => [name, '^1.0.0'])) });
const serve = (code) => `require('express')().post('/', async (req, res) => { ${code} });`;

it.each<[string, string | Record<string, string>]>([
  [
    'a module that also runs in a browser',
    {
      'a.js': `(function (module) { module.exports = { cleanTag(tag) { return R(tag); } }; // => remote
        })(typeof module === 'undefined' ? {} : module);`,
      'b.js': `(function (factory) { if (typeof module === 'object') module.exports = factory(); else window.b = factory(); })(function () {
        const b = {}; b.clean = (tag) => R(tag); // => remote
        return b; });`,
      'main.js': serve(`require('./a').cleanTag(req.body.a); require('./b').clean(req.body.b);`),
    },
  ],
  [
    'a registry of providers',
    {
      'base.js': `module.exports = class Provider { name = undefined; send() { throw new Error('abstract'); } };`,
      'mail.js': `class Mail extends require('./base') { name = 'mail'; async send(options) { R(options.url.trim()); } } // => remote
        module.exports = Mail;`,
      'all.js': `const Mail = require('./mail');
        class All { providers = {};
          static init() { this.providers = {}; for (let item of [new Mail()]) this.providers[item.name] = item; }
          static async send(options) { return this.providers[options.type].send(options); } }
        module.exports = { All };`,
      'main.js': serve(`const { All } = require('./all'); All.init(); await All.send(req.body);`),
    },
  ],
  [
    'an object that is passed as this',
    `import { Server } from 'socket.io';
    function viaCall() { const socket = this; R(socket.handshake.query.a); } // => remote
    function viaBind() { R(this.handshake.query.a); } // => remote
    function withBound(first, later) { R(first); R(later); } // => remote, unknown
    new Server().on('connection', (client) => { viaCall.call(client); later(viaBind.bind(client)); later(withBound.bind(null, client.handshake.url)); });`,
  ],
  [
    'an emitter of the project',
    {
      'bus.js': `const { EventEmitter } = require('node:events'); module.exports = new EventEmitter();`,
      'listen.js': `const bus = require('./bus');
        bus.on('comment', (text) => R(text)); // => remote
        bus.on('other', (text) => R(text)); // => unknown`,
      'main.js': serve(`require('./bus').emit('comment', req.body.text);`),
    },
  ],
  [
    'a method that is bound in the constructor',
    `import express from 'express';
    class Users { constructor() { this.find = this.find.bind(this); } find(input) { return R(input); } } // => remote
    const users = new Users(), { find } = users;
    express().get('/', (q) => find(q.query.name));`,
  ],
  [
    'a function that a package wraps',
    {
      'text.js': `const _ = require('lodash'), util = require('util');
        exports.a = _.memoize((text) => R(text)); // => remote
        exports.b = util.promisify((text, done) => done(null, R(text))); // => remote
        exports.c = require('lodash/debounce')((text) => R(text), 5); // => remote`,
      'main.js': serve(`const text = require('./text'); text.a(req.body.x); text.b(req.body.x); text.c(req.body.x);`),
    },
  ],
  [
    'helpers of packages',
    `import _ from 'lodash'; import validator from 'validator'; import sanitize from 'sanitize-html'; import Joi from 'joi'; import he from 'he';
    ${inHandler(`R(_.merge({}, { a: 'b' }, req.body).a); // => remote
    R(_.defaults(req.body, { a: 'b' }).a); // => remote
    R(_.assign({}, req.query).a); // => remote
    R(_.first(req.body.list)); // => remote
    R(_.uniqBy(req.body.list, 'id')[0].name); // => remote
    R(validator.escape(String(req.body.x))); // => unknown
    R(he.decode(req.body.x)); // => remote
    R(sanitize(req.body.x)); // => remote
    R(Joi.object({}).validate(req.body).value.x); // => remote
    R(new TextDecoder().decode(req.body)); // => remote
    R(String.raw\`\${req.body.x}\`); // => remote
    R((await Promise.allSettled([req.body.x]))[0].value); // => remote
    R(await Promise.race([req.body.x])); // => remote`)}`,
  ],
  [
    'members that a mixin attaches',
    {
      'package.json': manifest('socket.io'),
      'posts/index.js': `const Posts = module.exports; require('./create')(Posts); require('./parse')(Posts); require('../promisify')(Posts);`,
      'promisify.js': `module.exports = (all) => { for (const key of Object.keys(all)) all[key] = wrap(all[key]); };
        function wrap(fn) { return async function (...args) { return fn(...args); }; }`,
      'posts/create.js': `module.exports = function (Posts) { Posts.create = async (data) => { const { content } = data; return Posts.parse({ content }); }; };`,
      'posts/parse.js': `module.exports = function (Posts) { Posts.parse = (post) => R(post.content); }; // => remote`,
      'api/index.js': `module.exports = { posts: require('./posts') };`,
      'api/posts.js': `const posts = require('../posts'), api = module.exports; api.reply = async (caller, data) => posts.create({ ...data, uid: caller.uid });`,
      'sockets.js': `const api = require('./api'), Handlers = module.exports; Handlers.reply = async (socket, data) => api.posts.reply(socket, data);`,
    },
  ],
  [
    'a hook that gives back what it is given',
    inHandler(`const hooks = { async fire(name, params) { for (const hook of db.hooks[name]) params = await hook(params); return params; } };
    const { text } = await hooks.fire('filter', { text: req.body.x }); R(text); // => remote`),
  ],
  [
    'input that a middleware validates',
    {
      'package.json': manifest('koa', 'koa-router'),
      'types.ts': `import type { ParameterizedContext } from 'koa'; export interface APIContext<T> extends ParameterizedContext { input: T }`,
      'validate.ts': `import type { APIContext } from './types';
        export default (schema) => async function validateMiddleware(ctx: APIContext, next) { ctx.input = { ...ctx.input, ...schema.parse(ctx.request) }; return next(); };`,
      'model.ts': `import { Model } from 'sequelize'; export default class Doc extends Model { static search = (options) => R(options.query); } // => remote`,
      'routes.ts': `import Router from 'koa-router'; import validate from './validate'; import Doc from './model'; import { schema } from 'schemas';
        new Router().post('docs.search', validate(schema), async (ctx: APIContext<Search>) => { const { query } = ctx.input.body; Doc.search({ query }); });`,
    },
  ],
  [
    'a callback of a schema',
    `import { z } from 'zod';
    const Name = z.object({ name: z.string().refine((name) => R(name)) }); // => remote
    ${inHandler('Name.parse(req.body);')}`,
  ],
  [
    'clients of other servers',
    `import got from 'got'; import ky from 'ky'; import superagent from 'superagent'; import { request } from 'undici'; import https from 'node:https';
    R((await got(url)).body); // => remote
    R(await got.post(url).text()); // => remote
    R((await ky.get(url).json()).name); // => remote
    R((await superagent.get(url).set('a', 'b')).text); // => remote
    R(await (await request(url)).body.text()); // => remote
    https.get(url, (response) => { let all = ''; response.on('data', (chunk) => { all += chunk; }); response.on('end', () => R(all)); }); // => remote`,
  ],
  [
    'callbacks in the style of Node',
    inHandler(`function load(name, done) { done(null, name.trim()); }
    load(req.body.x, (error, name) => R(name)); // => remote
    require('async').each(req.body.list, (item, next) => R(item)); // => remote
    function* parts(text) { yield text; }
    for (const part of parts(req.body.x)) R(part); // => remote
    const tag = (strings, ...values) => values.join(''); R(tag\`\${req.body.x}\`); // => remote
    function old() { return R(arguments[0]); } old(req.body.x); // => remote`),
  ],
  [
    'a member that is changed through this',
    {
      'a.js': `class A { static text = 'a'; static set(text) { this.text = text; } static run() { R(A.text); } } // => remote
        exports.text = 'a'; exports.set = function (text) { this.text = text; }; exports.run = () => R(exports.text); // => remote
        function F() {} F.text = 'a'; F.set = function (text) { this.text = text; }; F.run = () => R(F.text); // => remote
        const late = { text: 'a' }; late.set = function (text) { this.text = text; }; late.run = () => R(late.text); // => remote
        ${serve('A.set(req.body.x); exports.set(req.body.x); F.set(req.body.x); late.set(req.body.x);')}`,
    },
  ],
])('follows %s', async (_, files) => {
  await expectOrigins(files);
});
