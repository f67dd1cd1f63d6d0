// Stores what a release offers and prints: node test/release/capture.js FOLDER_OF_THE_BUILT_RELEASE
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { reportOf, surfaceOf, updatedBaselineOf } from './observe.js';
import { typeFacts } from './type-facts.js';

if (process.argv.length !== 3) throw new Error('Name the folder of a built release.');
const folder = resolve(process.argv[2]);
const { facts: types, errors } = typeFacts(folder, { abridged: true });
if (errors.length > 0) throw new Error(`fixtures/consumer.ts does not compile:\n${errors.join('\n')}`);

const topics = Object.entries({ ...surfaceOf(folder), types });
const stored = {
  surface: Object.fromEntries(topics.map(([topic, facts]) => [topic, [...new Set(facts)]])),
  report: reportOf(folder),
  'updated-baseline': updatedBaselineOf(folder),
};
for (const [name, value] of Object.entries(stored)) {
  writeFileSync(join(import.meta.dirname, 'fixtures', 'stored', `${name}.json`), `${JSON.stringify(value, null, 2)}\n`);
}
