import { expect, it } from 'vitest';
import { runJob } from '../../src/audit/inspect/run-job.js';
import { Project } from '../../src/project/project.js';
import type { AuditedFile, FileReport, Job } from '../../src/audit/inspect/types.js';
import type { Opinion } from '../../src/audit/recheck/client.js';
import { crossCheck } from '../../src/audit/recheck/cross-check.js';
import { flagsForRecheck } from '../../src/audit/recheck/flags.js';
import { cli } from '../cli/run.js';
import { EXPONENTIAL, project, SAFE, SCAN } from './project.js';

const ATTACK: Opinion = {
  status: 'slow',
  growth: 'exponential',
  attack: { pumps: [{ prefix: '', pump: 'x' }], suffix: '!' },
};

/** With `missed`, as if our checker had called every pattern safe. */
async function crossChecked(text: string, opinion: Opinion, missed = false) {
  const path = project({ 'a.js': text }).path('a.js');
  const job: Job = {
    path,
    size: 0,
    traces: { list: [], digest: '' },
    assignment: { file: 'a.js', settings: { preset: 'recommended' }, known: [], listPatterns: true },
  };
  const file: AuditedFile = { job, ...(await runJob(job, new Project())) };
  if (missed) {
    const patterns = (file.result as FileReport).patterns!.map((pattern) => ({ ...pattern, verdict: 'safe' as const }));
    file.result = { ...(file.result as FileReport), findings: [], patterns };
  }
  let questions = 0;
  const ask = async () => (questions++, opinion);
  const notices = await crossCheck(
    [file],
    { ask },
    (jobs) => Promise.all(jobs.map((job) => runJob(job, new Project()))),
    {},
  );
  return { ...(file.result as FileReport), messages: notices.map(({ message }) => message), questions };
}

it('makes a finding of a confirmed attack, under the comments of its file', async () => {
  const text = `${EXPONENTIAL}// eslint-disable-next-line\n${EXPONENTIAL}`;
  const { findings, messages, suppressed, questions } = await crossChecked(text, ATTACK, true);
  expect(findings).toMatchObject([{ rule: 'no-catastrophic-backtracking', analysis: { attack: { suffix: '!' } } }]);
  expect(messages[0]).toContain('we call it safe, but counting steps confirms the attack');
  expect([suppressed, questions]).toEqual([1, 1]);
});

it('only lists an attack that does not replay', async () => {
  const { findings, messages } = await crossChecked(SAFE, ATTACK);
  expect([findings, messages]).toEqual([[], [expect.stringContaining('does not bear recheck out')]]);
});

it('keeps our finding where recheck sees none', async () => {
  const { findings, messages } = await crossChecked(SCAN, { status: 'safe', byFuzzing: false });
  expect([findings.length, messages]).toEqual([1, ['recheck calls it safe; we call it polynomial']]);
});

it('lists nothing where the two agree, and stops where recheck cannot start', async () => {
  expect((await crossChecked(EXPONENTIAL, ATTACK)).messages).toEqual([]);
  await expect(crossChecked(SAFE, { status: 'unavailable' })).rejects.toThrow('recheck could not be started');
});

it('lists a pattern that recheck refuses', async () => {
  const { messages } = await crossChecked(SAFE, { status: 'unknown', reason: 'unknown flag' });
  expect(messages).toEqual(['recheck gave no verdict: unknown flag']);
});

it.each([
  ['[a-z]+', 'dgv', 'gu'],
  ['\\p{L}', 'v', 'u'],
  ['[^\\P{Ll}]', 'iv', 'iv'],
  ['[a&&b]', 'v', 'v'],
  ['[[a]b]', 'v', 'v'],
  ['\\p{RGI_Emoji}', 'v', 'v'],
])('puts /%s/%s to recheck with the flags %s', (source, flags, expected) => {
  expect(flagsForRecheck({ source, flags })).toBe(expected);
});

it('has the real recheck judge what it can of v, and lists the rest', async () => {
  const { cwd } = project({ 'a.js': '/^[a-z]$/dv.test(s);\n/^[\\w--a]$/v.test(s);' });
  const { stdout, status } = await cli(cwd, ['--cross-check', '--no-timing', '--no-cache', '-f', 'json']);
  expect([status, JSON.parse(stdout).notices]).toMatchObject([0, [{ kind: 'not-cross-checked', line: 2 }]]);
});
