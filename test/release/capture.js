// Stores what a release offers and prints: node test/release/capture.js first|second FOLDER_OF_THE_BUILT_RELEASE
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { originsOf } from './observe-origins.js';
import { reportOf, surfaceOf, updatedBaselineOf } from './observe.js';
import { typeFacts } from './type-facts.js';

const [release, path] = process.argv.slice(2);
if (!['first', 'second'].includes(release) || !path) throw new Error('Name a release, and the folder of its build.');
const folder = resolve(path);
const { facts: types, errors } = typeFacts(folder, [release], { abridged: true });
if (errors.length > 0) throw new Error(`fixtures/${release}/consumer.ts does not compile:\n${errors.join('\n')}`);

const topics = Object.entries({ ...surfaceOf(folder), types });
const stored = {
  surface: Object.fromEntries(topics.map(([topic, facts]) => [topic, [...new Set(facts)]])),
  ...(release === 'first'
    ? { report: reportOf(folder), 'updated-baseline': updatedBaselineOf(folder) }
    : { origins: originsOf(folder) }),
};
for (const [name, value] of Object.entries(stored)) {
  const file = join(import.meta.dirname, 'fixtures', release, 'stored', `${name}.json`);
  writeFileSync(file, `${JSON.stringify(value, null, 2)}\n`);
}
