import { chmodSync, existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { EXPONENTIAL, project, SAFE, SCAN } from '../audit/project.js';
import { cli } from './run.js';

const QUICK = ['--no-timing', '--workers', '0'];

describe('the audit command', () => {
  it('shows a finding with its source, attack, timings and fix, without colour in a pipe', async () => {
    const { status, stdout, stderr } = await cli(project({ 'a.js': EXPONENTIAL }).cwd, []);
    expect([status, stderr]).toEqual([1, '']);
    for (const part of ['error[no-catastrophic-backtracking]', '--> a.js:1:', '^^', '.repeat(', '= timed', '= fix']) {
      expect(stdout).toContain(part);
    }
    expect(stdout).not.toContain('\x1b');
  });

  it.each([
    [SCAN, [], '{}', 0],
    [SCAN, ['--fail-on', 'warning'], '{}', 1],
    [SCAN, [], '{ "failOn": "warning" }', 1],
    [SCAN, ['--preset', 'strict'], '{}', 1],
    [EXPONENTIAL, ['--fail-on=never'], '{ "failOn": "warning" }', 0],
  ])('exits by --fail-on: %j %j %s', async (text, args, config, status) => {
    const { cwd } = project({ 'a.js': text, 'regex-audit.config.json': config });
    expect((await cli(cwd, [...QUICK, ...args])).status).toBe(status);
  });

  it.each([
    [['nope'], 'cannot audit nope: no such file or folder'],
    [['a\n\x1b[2J'], 'cannot audit a\\n\\x1b[2J'],
    [['--formt', 'json'], "unknown option '--formt' (Did you mean --format?)"],
    [['--format', 'xml'], 'Allowed choices are pretty, json'],
    [['--workers', 'many'], 'It must be a whole number from 0 up'],
    [['--output', '.'], 'cannot write .: it is a folder'],
    [['--fix', 'explain', '/a/'], 'explain does not take --fix'],
  ])('refuses %j in one line, with status 2', async (args, message) => {
    const { status, stdout, stderr } = await cli(project({ 'a.js': SAFE }).cwd, args);
    expect([status, stdout, stderr.split('\n')]).toEqual([2, '', [expect.stringContaining(message), '']]);
  });

  it('exits with 2 if no file could be audited, and still prints the report', async () => {
    const broken = await cli(project({ 'a.js': '(', 'package.json': '{}' }).cwd, [
      ...QUICK,
      '-f',
      'json',
      '--fail-on',
      'never',
    ]);
    expect(broken).toMatchObject({ status: 2, stderr: expect.stringContaining('no file could be audited (a.js: ') });
    expect(JSON.parse(broken.stdout).unchecked).toHaveLength(1);
    expect(await cli(project().cwd, [])).toMatchObject({ status: 2, stderr: expect.stringContaining('found no file') });
  });

  it.each(['html', 'markdown', 'sarif'])('writes %s from the built bundle', async (format) => {
    const { status, stdout } = await cli(project({ 'a.js': EXPONENTIAL }).cwd, [...QUICK, '-f', format]);
    expect([status, stdout]).toEqual([1, expect.stringContaining('no-catastrophic-backtracking')]);
  });

  it.each(['github', 'gitlab'])('says on standard error what %s has no place for', async (format) => {
    const { cwd } = project({ 'a.js': SAFE, 'b.js': '(' });
    expect((await cli(cwd, [...QUICK, '-f', format])).stderr).toBe(
      'Not checked in 1 place, such as b.js: the code does not parse.\n',
    );
  });

  it('writes --output into a new folder, and keeps standard output empty', async () => {
    const { cwd, read } = project({ 'a.js': EXPONENTIAL });
    const ended = await cli(cwd, [...QUICK, '-f', 'json', '-o', 'out/report.json']);
    expect(ended).toMatchObject({ status: 1, stdout: '', stderr: 'Wrote out/report.json: 1 error, 0 warnings.\n' });
    expect(JSON.parse(read('out/report.json')).summary.errors).toBe(1);
  });

  it('prints the diff of a dry run, but not into a report for a machine', async () => {
    const { cwd } = project({ 'a.js': EXPONENTIAL });
    const pretty = await cli(cwd, [...QUICK, '--fix', '--dry-run']);
    expect(pretty.stdout).toMatch(/^--- a\/a\.js\n\+\+\+ b\/a\.js\n@@.*\n-.*\n\+.*\n$/);
    expect(pretty.stderr).toContain('Would fix 1 finding; 0 withheld');
    const json = await cli(cwd, [...QUICK, '--fix', '--dry-run', '-f', 'json']);
    expect(JSON.parse(json.stdout).diff).toBe(pretty.stdout);
  });

  it('has a version, and help with examples', async () => {
    expect(await cli('.', ['--version'])).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
    expect(await cli('.', ['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples:') });
  });
});

describe('recheck', () => {
  const TOO_DEEP_FOR_US = `/^${'(?:'.repeat(251)}a${')'.repeat(251)}$/.test(input);`;

  it('adds its opinion to an undecided finding, without its native binary or Java', async () => {
    const { cwd, path } = project({ 'a.js': TOO_DEEP_FOR_US });
    const { status, stdout } = await cli(cwd, ['-f', 'json'], { RECHECK_BIN: path('absent'), PATH: '' });
    expect(status).toBe(0);
    // Whether recheck finishes depends on the load, but each of these is an answer from recheck itself.
    expect(JSON.parse(stdout).findings).toMatchObject([
      {
        rule: 'no-undecided',
        secondOpinion: expect.stringMatching(/^recheck (calls it safe|found no attack|.* it ran out of time)/),
      },
    ]);
  });

  it("does not take the project's `java` for Java", async () => {
    const { cwd, path, write } = project({ 'a.js': TOO_DEEP_FOR_US });
    write('java', `#!/bin/sh\n: > '${path('ran')}'\n`);
    chmodSync(path('java'), 0o755);
    const { stdout } = await cli(cwd, ['-f', 'json'], { RECHECK_BIN: path('absent'), PATH: '' });
    expect([JSON.parse(stdout).findings[0].secondOpinion, existsSync(path('ran'))]).toEqual([
      expect.any(String),
      false,
    ]);
  });

  it('lists under --cross-check the patterns on which it disagrees', async () => {
    const { cwd } = project({ 'a.js': `${SAFE}${EXPONENTIAL}input.replace(/a.*b|a/g, '');` });
    const { stdout } = await cli(cwd, [...QUICK, '--cross-check', '-f', 'json']);
    expect(JSON.parse(stdout).notices).toMatchObject([{ kind: 'disagreement', line: 3 }]);
  });
});
