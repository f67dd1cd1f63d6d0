import Ajv from 'ajv';
import * as classValidator from 'class-validator';
import Joi from 'joi';
import * as v from 'valibot';
import { expect, it } from 'vitest';
import * as yup from 'yup';
import { z } from 'zod';
import { admits } from '../../src/flow/models/shape.js';
import { waysTo } from '../../src/inputs/ways.js';
import { withOxc } from '../sources/hosts.js';
import { expectOrigins } from './origins.js';

const IMPORTS = `import { z } from 'zod'; import Joi from 'joi'; import * as yup from 'yup'; import * as v from 'valibot';`;
const UUID = '123e4567-e89b-42d3-a456-426614174000';
const TEXTS = [
  ...['', 'a', 'abc', 'a b', 'é', 'ſ', '\n', '😀', 'a\uFE0F', '😀\uFE0F', '\uFE0F'].flatMap((text) =>
    [1, 3, 4, 9, 300].map((count) => text.repeat(count)),
  ),
  ...[UUID, UUID.toUpperCase(), `{${UUID}}`, `[${UUID}]`, `urn:uuid:${UUID}`, `${UUID}\n`, UUID.replaceAll('-', ':')],
  ...['a', 'é', 'ſ', '"a b"', 'a'.repeat(60), 'a'.repeat(300)].flatMap((name) => [`${name}@b.com`, `a@${name}.com`]),
  ...['YWJj', 'YWJj\n', '2020-01-01T00:00:00Z', '1.2.3.4', '12'],
];
const INPUTS = [...TEXTS, ...TEXTS.map((text) => [text]), 12];

function shapesIn(code: string) {
  const site = withOxc(code).sites.find(({ source }) => source === 'here');
  return waysTo(site.code, {}).map(({ shape }) => shape);
}

/** The shapes admit all that passes, and are not those of any text. */
function expectTight(shapes, passed: unknown[]) {
  expect(passed).not.toEqual([]);
  expect(passed.filter((value) => !shapes.some((shape) => admits(shape, String(value))))).toEqual([]);
  expect(shapes.some((shape) => admits(shape, 'a\n'.repeat(500)))).toBe(false);
}

const of = (start: string, end: string, chains: string) => chains.split(' | ').map((chain) => `${start}${chain}${end}`);

it.each([
  ...of('z.string().', '.parse(s)', 'max(3) | length(3) | uuid() | email() | base64() | datetime() | ipv4()'),
  ...of('z.', '.parse(s)', `number() | enum(['a', 'abc']) | literal('a') | uuid() | hex() | coerce.string().max(3)`),
  ...of(
    'z.string().',
    '.parse(s)',
    `regex(/^[a-c]*$/) | max(3).toUpperCase() | max(3).or(z.uuid()) | trim().max(3).optional()`,
  ),
  'z.object({ a: z.string().max(3) }).safeParse({ a: s }).data.a',
  'z.object({ a: z.string().max(3) }).parse({ a: "a", b: s }).b',
  'z.array(z.string().max(3)).parse(s)[0]',
  'z.string().max(3).array().parse(s)[0]',
  ...of(
    'Joi.attempt(s, Joi.string().',
    ')',
    `max(3) | max(3).max(20) | length(3) | guid() | email() | alphanum() | token() | hex() | max(3).allow('a b a')`,
  ),
  'Joi.attempt({ a: s }, Joi.object({ a: Joi.string().max(3) })).a',
  ...of(
    'yup.string().',
    '.validateSync(s)',
    'max(3) | max(3).max(20) | length(3) | uuid() | email() | matches(/^[a-c]*$/)',
  ),
  ...of('v.parse(v.pipe(v.string(), v.', '), s)', 'maxLength(3) | length(3) | uuid() | regex(/^[a-c]*$/)'),
  'v.parse(v.object({ a: v.optional(v.pipe(v.string(), v.maxLength(3))) }), { a: s }).a',
])('admits all that the real %s lets through', (call) => {
  const run = new Function('z', 'Joi', 'yup', 'v', 's', `try { return [${call}]; } catch { return []; }`);
  const code = `${IMPORTS} export default (req, res) => { const s = req.body.s; /here/.test(${call}); };`;
  expectTight(
    shapesIn(code),
    INPUTS.flatMap((input) => run(z, Joi, yup, v, input)),
  );
});

it.each([
  ['MaxLength(3)', (s) => classValidator.maxLength(s, 3)],
  ['Length(1, 3)', (s) => classValidator.length(s, 1, 3)],
  ['IsUUID()', (s) => classValidator.isUUID(s)],
  ['IsEmail()', (s) => classValidator.isEmail(s)],
  ['IsInt()', (s) => classValidator.isInt(s)],
])('admits all that the real @%s lets through', (decorator, passes) => {
  const code = `import { Body, ValidationPipe } from '@nestjs/common'; import { ${decorator.split('(')[0]} } from 'class-validator';
    app.useGlobalPipes(new ValidationPipe()); class Dto { @${decorator} s: string; }
    export class A { add(@Body() dto: Dto) { /here/.test(dto.s); } }`;
  expectTight(shapesIn(code), INPUTS.filter(passes));
});

it.each([{ type: 'string', maxLength: 3 }, { type: 'integer' }])(
  'admits all that Fastify lets through with %j',
  (s) => {
    const body = { type: 'object', properties: { s } };
    // Fastify's own options for Ajv.
    const passes = new Ajv({ coerceTypes: 'array' }).compile(body);
    const code = `import fastify from 'fastify'; fastify().post('/', { schema: { body: ${JSON.stringify(body)} } }, (a) => /here/.test(a.body.s));`;
    expectTight(
      shapesIn(code),
      INPUTS.map((each) => ({ s: each }))
        .filter((each) => passes(each))
        .map((each) => each.s),
    );
  },
);

it('narrows only what has passed', async () => {
  await expectOrigins({
    'a.ts': `${IMPORTS} import { shape, other } from 'a-package';
    const [short, joi] = [z.string().max(5), Joi.object({ a: Joi.string().max(5) })];
    export default (req, res) => {
      R(z.object({ a: short }).parse(req.body).a); // => none
      R(z.object({ a: short }).passthrough().parse(req.body).b); // => remote
      R(z.object({ a: short, ...shape }).parse(req.body).a); // => remote
      R(z.object({ a: short }).extend({ a: z.string() }).parse(req.body).a); // => remote
      R(z.object({ a: other }).parse(req.body).a); // => remote
      R(z.array(z.string()).max(2).parse(req.body)[0]); // => remote
      R(short.catch(req.query.q).parse(req.body)); // => remote
      R(short.transform(() => req.query.q).parse(req.body)); // => remote
      R(joi.validate(req.body).value.a); // => remote
      const { error, value } = joi.validate(req.body), result = joi.validate(req.query);
      R(value.a); // => remote
      if (error || result.error) return R(value.a); // => remote
      R(result.value.a) || R(value.a); // => none
      R(value.b); // => remote
    };`,
    'nest.ts': `import { Body, Param, ParseIntPipe } from '@nestjs/common'; import { MaxLength } from 'class-validator';
    class Dto { @MaxLength(2) name: string; }
    export class A {
      add(@Body() dto: Dto) { R(dto.name); } // => remote
      one(@Param('id', ParseIntPipe) id) { R(id); } // => none
      own(@Param('id', ParseIntPipe, OwnPipe) id) { R(id); } // => remote
    }`,
    'fastify.js': `const schema = { body: { type: 'object', properties: { a: { type: 'string', maxLength: 3 } } } };
    const app = require('fastify')();
    app.post('/', { schema }, (a) => R(a.body.a) || R(a.body.b) || R(a.query.a)); // => remote, remote
    app.route({ url: '/', schema, handler: (req) => R(req.body.a) }); // => none
    app.post('/', { schema, attachValidation: true }, (a) => R(a.body.a)); // => remote
    app.post('/', { schema, preValidation: (a) => R(a.body.a) }, () => {}); // => remote`,
    'trpc.ts': `import { initTRPC } from '@trpc/server'; import { z } from 'zod';
    const { procedure } = initTRPC.context().create();
    export const a = procedure.use(log).input(z.object({ a: z.string().max(3), b: z.string() })).query(({ input }) =>
      R(input.a) || // => none
      R(input.b)); // => remote`,
  });
});

it('finds the regexes that a validator or a router runs', async () => {
  const SLOW = '/^(x+)+$/';
  await expectOrigins(`${IMPORTS} import express from 'express'; import cors from 'cors'; import { query } from 'express-validator';
    import mongoose from 'mongoose';
    const zod = z.object({ a: z.array(z.string().max(3).regex(${SLOW})).optional() }); // => remote
    const piped = z.string().max(3).pipe(z.string().regex(${SLOW})); // => none
    const joi = Joi.object().keys({ a: Joi.string().pattern(${SLOW}) }); // => remote
    const yupped = yup.object({ a: yup.string().matches(${SLOW}) }); // => remote
    const bot = v.object({ a: v.pipe(v.string(), v.maxLength(3), v.regex(${SLOW})) }); // => remote
    export const unused = z.string().regex(${SLOW}); // => unknown
    const User = mongoose.model('User', new mongoose.Schema({ a: { b: { type: String, match: [${SLOW}, 'no'] } } })); // => remote
    express().use(cors({ origin: [${SLOW}] })) // => remote
      .get(${SLOW}, query('q').trim().matches(${SLOW}), (req, res) => { // => remote, remote
        zod.safeParse(req.body), piped.parse(req.body), joi.validate(req.body), yupped.isValid(req.body), v.safeParse(bot, req.body);
        new User(req.body).save();
      });`);
});
