import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const { raw } = String;
const CLI = join(import.meta.dirname, '../../../dist/src/cli/main.js');
const cwd = mkdtempSync(join(tmpdir(), 'dart-review-'));
afterAll(() => rmSync(cwd, { recursive: true, force: true }));

const LIBRARY = raw`
final _snippet = RegExp(
    r'[ ]*{@snippet\s+(.+?)}([\s\S]+?){@end}[ ]*(\n?)',
    multiLine: true);

class Directives {
  static final RegExp _option = RegExp(r'(\w+=)?' // its name
      r'''(?:(["'])(.*?)\2|''' // quoted
      r'([^ ]+))'); // bare

  String strip(String docs) => docs.replaceAllMapped(_snippet, (match) => match[2]!);
  Iterable<Match> options(String line) => _option.allMatches(line);
}
`;

function audit(...flags: string[]) {
  writeFileSync(join(cwd, 'docs.dart'), LIBRARY);
  const args = [CLI, '--preset', 'strict', '--no-timing', '--no-cache', '-f', 'json', ...flags];
  return JSON.parse(spawnSync(process.execPath, args, { cwd, encoding: 'utf8' }).stdout);
}

test('a Dart library gets the clean-ups that a reviewer would make, in its own spelling', () => {
  const { findings } = audit();
  const offered = (rule: string) =>
    findings
      .filter((finding) => finding.rule === rule)
      .flatMap(({ rewrites }) => rewrites.map(({ spelled }) => spelled));
  expect(offered('prefer-any-char')).toContainEqual(expect.stringContaining('([^]+?)'));
  expect(offered('escape-literal-braces')).toContainEqual(expect.stringContaining(raw`\{@end\}`));
  expect(offered('no-useless-flag')).toEqual([raw`RegExp(r'[ ]*{@snippet\s+(.+?)}([\s\S]+?){@end}[ ]*(\n?)')`]);
  expect(offered('prefer-non-space')).toEqual([raw`RegExp(r'''(\w+=)?(?:(["'])(.*?)\2|(\S+))''')`]);
  expect(offered('no-linear-backtracking')).toContainEqual(expect.stringMatching(/\\s\+\((?:\\S|\[\^\\s)/));
});

test('--fix makes those that are proved the same', () => {
  audit('--fix');
  const after = readFileSync(join(cwd, 'docs.dart'), 'utf8');
  expect(after).toContain(raw`\}([^]+?)\{@end\}`);
  expect(after).not.toContain('multiLine');
  expect(after).toContain(`r'([^ ]+))'); // bare`);
});
