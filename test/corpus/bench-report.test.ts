import MarkdownIt from 'markdown-it';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { disagreementsOf, scoreOf } from '../../corpus/bench/checkers/score.js';
import { expectFitForDocs, withFigures } from '../../corpus/bench/report/docs.js';
import { documentOf } from '../../corpus/bench/report/document.js';
import { toHtml } from '../../corpus/bench/report/html.js';
import { toMarkdown } from '../../corpus/bench/report/markdown.js';
import { pairedRatio, percentile } from '../../corpus/bench/statistics.js';
import { describeMachine } from '../../corpus/bench/system/machine.js';

function row(source, ours, theirs, slow, ms) {
  const peer = { verdict: theirs, ms: 1 };
  const answers = { 'regex-audit': { verdict: ours, ms }, recheck: peer, scslre: peer, 'safe-regex2': peer };
  return { source, flags: '', from: 'list:1', answers, label: { slow, replays: [] } };
}

const rows = [
  row('found', 'slow', 'slow', true, 1),
  row('<img src=x>|`\u001b', 'safe', 'slow', true, 2),
  row('alarm', 'slow', 'safe', false, 3),
  row('open', 'undecided', 'safe', false, 10),
];
const run = { form: 'full', startedAt: '2026-01-02T03:04:05Z', seconds: 1, machine: describeMachine() };
const set = { kind: 'list', origins: ['list'], skipped: 0, rows, disagreements: disagreementsOf(rows) };
const results = { checkers: { run, peers: [], recheckEngine: 'an engine', sets: [set] } };

test('scores answers against the labels', () => {
  const counts = { found: 1, missed: 1, falseAlarms: 1, undecided: 1 };
  expect(scoreOf(rows, 'regex-audit')).toMatchObject({ ...counts, totalMs: 16, slowest: { source: 'open' } });
  expect(set.disagreements.map(({ source }) => source)).toEqual(rows.slice(1).map(({ source }) => source));
});

test('takes percentiles by rank, and ratios within a round', () => {
  const hundred = Array.from({ length: 100 }, (_, index) => 100 - index);
  expect([50, 99, 100].map((percent) => percentile(hundred, percent))).toEqual([50, 99, 100]);
  expect(pairedRatio([2, 30, 9], [1, 10, 9])).toBe(2);
});

test('says where we lose', () => {
  const markdown = toMarkdown(documentOf(results));
  expect(markdown).toContain('we call 1 slow pattern safe');
  expect(markdown).toContain('recheck finds 1 slow pattern that we do not');
  expect(markdown).toContain('we take 4× the time of scslre');
  expect(markdown).toMatch(/Our alarms with no attack.*\*\*missed\*\*/);
});

test('a hostile pattern stays text', () => {
  const blocks = documentOf(results);
  const rendered = new MarkdownIt({ html: true }).render(toMarkdown(blocks));
  expect(rendered).toContain('<code>/&lt;img src=x&gt;|`\\x1b/</code>');
  expect(toHtml('title', blocks)).toContain('<code>/&#60;img src=x&#62;|`\\x1b/</code>');
});

test('rewrites only the block of figures in the docs', () => {
  const page = readFileSync(new URL('../../docs/benchmarks.md', import.meta.url), 'utf8');
  const updated = withFigures(page, 'new $& figures\n');
  expect(updated).toContain('new $& figures');
  expect(updated.split('<!-- figures:start -->')[0]).toBe(page.split('<!-- figures:start -->')[0]);
  expect(withFigures(withFigures(page, 'old\n'), 'new $& figures\n')).toBe(updated);
  expect(() => withFigures('no block', '')).toThrow('figures:start');
});

test('the docs take no figures from a sample, a list or a section that is missing', () => {
  const onPackages = { ...results.checkers, sets: [{ ...set, kind: 'packages' }] };
  const sampled = { ...onPackages, run: { ...run, form: 'quick' } };
  expect(() => expectFitForDocs({ checkers: onPackages }, ['checkers'])).not.toThrow();
  for (const unfit of [results, { checkers: sampled }, {}]) {
    expect(() => expectFitForDocs(unfit, ['checkers'])).toThrow('none for checkers');
  }
});
