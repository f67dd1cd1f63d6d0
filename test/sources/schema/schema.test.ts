import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { extract } from '../../../src/sources/extract.js';
import { ATOMS, expectSoundResult, fixed, located, read, regexesIn, textAt } from '../sites.js';

const { raw } = String;
const $schema = 'https://json-schema.org/draft/2020-12/schema';
const string = (pattern: string) => ({ type: 'string', pattern });

describe.each([
  ['a.json', (data: unknown) => JSON.stringify(data, null, 2)],
  ['a.yaml', (data: unknown) => stringify(data)],
])('which keys of %s are patterns', (path, print) => {
  test.each<[string, unknown, string[]]>([
    ['a declared schema', { $schema, pattern: 'a', items: [{ not: { pattern: 'b' } }] }, ['a', 'b']],
    ['keys', { $schema, patternProperties: { a: { pattern: 'b' } }, propertyNames: { pattern: 'c' } }, ['a', 'b', 'c']],
    [
      'properties named as keywords',
      { $schema, properties: { pattern: { pattern: 'a' }, default: { pattern: 'b' } } },
      ['a', 'b'],
    ],
    ['instances', { $schema, default: string('x'), examples: [string('x')], const: { pattern: 'x' } }, []],
    ['a schema by its shape', { type: 'object', custom: 1, properties: { a: { pattern: 'a' } } }, ['a']],
    ['a root with a type', { ...string('a'), custom: 1 }, ['a']],
    ['a schema with no type', { properties: { a: { pattern: 'a' } } }, ['a']],
    ['a fragment', { User: string('a'), Id: { name: 'id', in: 'path', schema: { pattern: 'b' } } }, ['a', 'b']],
    [
      'OpenAPI 3',
      {
        openapi: '3.1.0',
        paths: { '/': { get: { responses: { default: { schema: { pattern: 'a' }, example: string('x') } } } } },
        components: { schemas: { example: { pattern: 'b' } } },
        'x-route': { pattern: 'x' },
      },
      ['a', 'b'],
    ],
    [
      'names that look like keywords',
      {
        openapi: '3.1.0',
        paths: { '/': { get: { responses: { 200: { headers: { 'x-request-id': { schema: { pattern: 'a' } } } } } } } },
        components: {
          parameters: { example: { schema: { pattern: 'b' } }, schema: { schema: { pattern: 'c' } } },
          requestBodies: {
            enum: { content: { 'x-world/x-vrml': { schema: { pattern: 'd' }, example: string('x') } } },
          },
          responses: {
            const: { content: { 'a/b': { encoding: { examples: { headers: { schemas: string('e') } } } } } },
          },
          callbacks: {
            'x-done': { '{$url}': { post: { parameters: [{ schema: { pattern: 'f' }, example: string('x') }] } } },
          },
          examples: { one: { value: string('x') } },
        },
        webhooks: { example: { post: { parameters: [{ schema: { pattern: 'g' } }] } } },
      },
      ['a', 'b', 'c', 'd', 'e', 'f', 'g'],
    ],
    ['a Swagger 2 header', { swagger: '2.0', responses: { enum: { headers: { 'x-id': string('a') } } } }, ['a']],
    [
      'AsyncAPI',
      {
        asyncapi: '3.0.0',
        channels: {
          example: { messages: { enum: { headers: { type: 'object', properties: { 'x-id': { pattern: 'a' } } } } } },
        },
        components: {
          messages: { a: { payload: { properties: { example: { pattern: 'b' } }, default: string('x') } } },
        },
      },
      ['a', 'b'],
    ],
    ['Swagger 2', { swagger: '2.0', parameters: [{ name: 'q', in: 'query', ...string('a') }] }, ['a']],
    ['a Kubernetes resource', { spec: { openAPIV3Schema: { pattern: 'a' } } }, ['a']],
    ['a bare key', { pattern: '(a+)+$' }, []],
    ['a file that follows a schema', { $schema: 'https://json.schemastore.org/x.json', pattern: 'x' }, []],
    ['lint rules', { rules: [{ id: 'r', pattern: 'x' }], items: [{ type: 'regex', pattern: 'x' }] }, []],
    ['a form', { fields: [{ label: 'Date', ...string('x') }] }, []],
    ['a map feature', { type: 'Feature', properties: { fill: { pattern: 'x' } } }, []],
  ])('%s', async (_, data, patterns) => {
    expect(await regexesIn(path, print(data))).toEqual(patterns.map((source) => `/${source}/u`));
  });
});

test('the file name marks a schema', async () => {
  expect(await regexesIn('id.schema.json', '{"pattern": "a"}')).toEqual(['/a/u']);
});

test('a pattern is only tested, with the u flag where it compiles', async () => {
  const { sites, unknown } = await read('a.json', JSON.stringify({ anyOf: [raw`\_`, raw`\p{L}`, '('].map(string) }));
  expect(sites.map(({ flags, usage }) => flags + usage.observed)).toEqual(['test', 'utest']);
  expect(unknown).toMatchObject([{ reason: expect.stringContaining('invalid') }]);
});

test('comments are returned', async () => {
  for (const [path, text, comments] of [
    ['a.json', '// a\n{"type": "string", /* b */ "pattern": "//",}', ['// a', '/* b */']],
    ['a.yml', '# a\r\ntype: string # b\r\ntitle: |\n  # no\npattern: "#" # c', ['# a', '# b', '# c']],
  ] as const) {
    expect((await read(path, text)).comments.map(({ range }) => textAt(text, range))).toEqual(comments);
  }
});

test('YAML has documents, aliases that may loop, and lone CRs', async () => {
  const text = `x: &p a\nloop: &l {type: array, items: *l}\ny: {type: string, pattern: *p}\n---\rtype: string\rpattern: b\r`;
  expect(await regexesIn('a.yaml', text)).toEqual(['/a/u', '/b/u']);
});

test('a broken file is named only if it may hold a pattern', async () => {
  expect(await extract('a.json', '{\n"pattern": "a" "b"}')).toEqual({
    ok: false,
    reason: 'the JSON does not parse at line 2, column 16: comma expected',
  });
  expect(await extract('a.yaml', 'pattern: [a')).toMatchObject({ ok: false });
  expect(await extract('a.yaml', '{{- if .Values }}: [')).toMatchObject({ ok: true });
});

test.each(['a.json', 'a.yaml'])('deep nesting in %s is refused', async (path) => {
  expect(await extract(path, `{"pattern": ${'['.repeat(20_000)}${']'.repeat(20_000)}}`)).toMatchObject({ ok: false });
});

describe('positions and fixes', () => {
  const yaml = (scalar: string) => `type: string\npattern: ${scalar}\ntitle: t\n`;

  test.each([
    [raw`a\d+ # c`, raw`\d+`, raw`\d+`],
    [raw`'it''s\d+'`, raw`'s\d`, raw`''s\d`],
    [raw`"\x41\\d+"`, raw`A\d`, raw`\x41\\d`],
    ['"a\\\n  b+\n\n  c"', 'b+\nc', 'b+\n\n  c'],
    ['>-\n  a\n  b+', 'a b+', 'a\n  b+'],
    ['|\r\n  a\r\n   b+\r', 'b+', 'b+'],
  ])('locates in %j', async (scalar, part, written) => {
    expect(await located('a.yaml', yaml(scalar), part)).toBe(written);
  });

  test.each([
    ['a+ # c', 'a', 'a # c'],
    ['a+', '[a]', "'[a]'"],
    ['a+', 'no', "'no'"],
    [`'a+'`, "a'", `'a'''`],
    ['"a+"', raw`\d`, raw`"\\d"`],
    ['>-\n  a+', 'a', "'a'"],
    ['>- # c\n  a+', 'a', undefined],
    ['&shared a+', 'a', undefined],
  ])('fixes %j to %j', async (scalar, source, after) => {
    expect(await fixed('a.yaml', yaml(scalar), { source })).toBe(after && yaml(after));
  });

  test('a key is fixed unless that would break a reference or make a twin', async () => {
    const schema = (rest: string) => `{"patternProperties": {"a+": {}, "b": {${rest}}}}`;
    expect(await fixed('a.json', schema(''), { source: raw`\d` })).toContain(raw`"\\d"`);
    expect(await fixed('a.json', schema(''), { source: 'b' })).toBeUndefined();
    expect(await fixed('a.json', schema('"$ref": "#/patternProperties/a+"'), { source: 'a' })).toBeUndefined();
  });
});

describe('properties', () => {
  const SEED = { seed: 5, numRuns: 300 };
  const pattern = fc.array(fc.constantFrom(...ATOMS), { minLength: 1, maxLength: 14 }).map((atoms) => atoms.join(''));
  const style = fc.record({
    defaultStringType: fc.constantFrom('PLAIN', 'QUOTE_SINGLE', 'QUOTE_DOUBLE', 'BLOCK_FOLDED', 'BLOCK_LITERAL'),
    collectionStyle: fc.constantFrom('block', 'flow'),
    lineWidth: fc.constantFrom(0, 20),
  });
  const file = fc.tuple(pattern, fc.option(style)).map(([source, style]) => {
    const data = { ...string(source), title: 't' };
    const text = style
      ? stringify(data, { ...style, defaultKeyType: 'PLAIN', minContentWidth: 5 })
      : JSON.stringify(data);
    return { path: style ? 'a.yaml' : 'a.json', text };
  });

  test('every position maps back to the characters that spell it', () =>
    fc.assert(
      fc.asyncProperty(file, async ({ path, text }) => {
        const [site] = (await read(path, text)).sites;
        expect(site.source).toBe(parse(text).pattern);
        for (const { 0: char, index } of site.source.matchAll(/\S/gu)) {
          const written = textAt(text, site.locate({ start: index, end: index + char.length }));
          expect([char, char + char, `\\${char}`]).toContain(written);
        }
      }),
      SEED,
    ));

  test('a fix changes the pattern to its target, and nothing else', () =>
    fc.assert(
      fc.asyncProperty(file, pattern, async ({ path, text }, source) => {
        expect(parse((await fixed(path, text, { source }))!)).toEqual({ ...string(source), title: 't' });
      }),
      SEED,
    ));

  test('any text ends in sites or a named error', () => {
    const pieces = [
      '\n',
      '\n  ',
      '\r',
      'pattern: ',
      'patternProperties: ',
      '"pattern": ',
      '- ',
      '? ',
      '&a ',
      '*a',
      '!!binary ',
      '!!set ',
      '!!omap ',
    ];
    const soup = fc.array(fc.constantFrom(...pieces, ...`a + | >- " ' \\ { } [ ] , # // --- :`.split(' ')), {
      maxLength: 9,
    });
    return fc.assert(
      fc.asyncProperty(soup, async (parts) => {
        await expectSoundResult('schema.yaml', `pattern: ${parts.join('')}`);
        await expectSoundResult('schema.json', `{"pattern": "${parts.join('')}"}`);
      }),
      { ...SEED, numRuns: 1500 },
    );
  });
});
