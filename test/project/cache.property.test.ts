import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { project } from '../audit/project.js';

const MAIN = `import { P } from './a'; import { Q } from '~/q'; import { R } from 'pkg';
  export const f = (s) => [RegExp(P).test(s), RegExp(Q).test(s), RegExp(R).test(s)];
  export const g = (s) => /#.*$/.test(s);`;

const START = {
  'package.json': '{"private":true,"workspaces":["p"]}',
  'tsconfig.json': '{"compilerOptions":{"paths":{"~/*":["./one/*"]}}}',
  'p/package.json': '{"name":"pkg"}',
  ...Object.fromEntries(
    ['a/index.js', 'one/q.js', 'p/index.js'].map((name) => [name, `export const P = '(z+)+$', Q = P, R = P;`]),
  ),
};

const modules = fc.record({
  name: fc.constantFrom(
    'a.js',
    'a.ts',
    'a/index.js',
    'b.js',
    'one/q.js',
    'two/q.js',
    'p/index.js',
    'p/other.js',
    'test/c.js',
  ),
  text: fc.constantFrom(
    ...['(x+)+$', '^y+$', ' +$'].map((p) => `export const P = '${p}', Q = P, R = P;`),
    `export * from './b';`,
    `export * from './a';`,
    'export const P = ;',
    ...['./main', '../main.js'].flatMap((main) =>
      ['process.argv[2]', 'location.hash', 'req.headers.host', 'req.query.q'].map(
        (input) => `import { f, g } from '${main}'; export default (req, res) => res.send(f(${input}), g(${input}));`,
      ),
    ),
  ),
});
const settings = fc.constantFrom(
  ...['one', 'two'].map((to) => ({
    name: 'tsconfig.json',
    text: `{"compilerOptions":{"paths":{"~/*":["./${to}/*"]}}}`,
  })),
  ...['{"private":true,"workspaces":["p"]}', '{"name":"lib","main":"main.js"}'].map((text) => ({
    name: 'package.json',
    text,
  })),
  ...['index', 'other'].map((main) => ({ name: 'p/package.json', text: `{"name":"pkg","main":"${main}.js"}` })),
);
const step = fc.record({
  action: fc.constantFrom('write', 'write', 'write', 'move', 'delete'),
  file: fc.oneof({ arbitrary: modules, weight: 3 }, { arbitrary: settings, weight: 1 }),
  pick: fc.nat(),
});

it('gives from a warm cache what a cold audit gives, after any edit, addition, move or deletion', async () => {
  const outcomes = new Set<string>();
  const property = fc.asyncProperty(fc.array(step, { minLength: 12, maxLength: 12 }), async (steps) => {
    const made = project({ ...START, 'main.js': MAIN });
    const written = new Set(Object.keys(START));
    for (const { action, file, pick } of steps) {
      const chosen = [...written][pick % written.size];
      if (action === 'write' || !chosen) made.write(file.name, file.text);
      else if (action === 'delete') rmSync(made.path(chosen));
      else {
        mkdirSync(dirname(made.path(file.name)), { recursive: true });
        renameSync(made.path(chosen), made.path(file.name));
      }
      if (action !== 'write') written.delete(chosen);
      if (action !== 'delete' || !chosen) written.add(file.name);

      const cold = await made.audit();
      expect(await made.audit({ cache: true })).toEqual(cold);
      outcomes.add(JSON.stringify(cold.findings.map(({ source, input }) => [source, input?.origin])));
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 12, endOnFailure: true });
  expect(outcomes.size).toBeGreaterThan(5);
});
