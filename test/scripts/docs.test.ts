import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';

const ROOT = join(import.meta.dirname, '..', '..');
const read = (page: string) => readFileSync(join(ROOT, page), 'utf8');

test('no page lets npx fetch a package, or swallow the flags', () => {
  const pages = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.md'),
  );
  const code = ['README.md', ...pages.map((name) => `docs/${name}`)].flatMap(
    (page) => read(page).match(/```[^]*?```|`[^`]+`/g) ?? [],
  );
  const commands = code.flatMap((text) => text.match(/\bnpx .*/g) ?? []);
  expect(commands).not.toEqual([]);
  expect(commands.filter((command) => !command.startsWith('npx --no -- '))).toEqual([]);
});

test('the code-scanning workflow uploads from the default branch, also after a finding', () => {
  const block = read('docs/ci.md')
    .split('```')
    .find((text) => text.includes('upload-sarif'))!;
  const { on, permissions, jobs } = parse(block.replace(/^yaml/, ''));
  expect(Object.keys(on)).toEqual(['push', 'pull_request']);
  expect(permissions).toEqual({ actions: 'read', contents: 'read', 'security-events': 'write' });
  expect(jobs.audit.steps.at(-1).if).toContain('!cancelled()');
});

test('every CI recipe goes by origin, and one that can fail a change looks only at that change', () => {
  const commands = read('docs/ci.md')
    .replace(/\n +--/g, ' --')
    .match(/npx --no -- regex-audit .*/g)!;
  expect(commands.filter((command) => !command.includes('--preset security'))).toEqual([]);
  const gates = commands.filter((command) => !/--fail-on never|--update-baseline|packages\/web/.test(command));
  expect(gates.length).toBeGreaterThan(3);
  expect(gates.filter((command) => !/--since|--staged/.test(command))).toEqual([]);
});
