import MarkdownIt from 'markdown-it';
import { expect, it } from 'vitest';
import { triage } from '../../src/audit/triage.js';
import type { Dependency, Finding, Input, Report } from '../../src/audit/types.js';
import { FORMATS, formatReport } from '../../src/report/index.js';
import { HOSTILE, PLAIN, findingOf, reportOf } from './reports.js';

const print = (report: Report, format = 'pretty', more = {}) =>
  formatReport(report, format as never, { ...PLAIN, ...more });
const stepIn = (file: string, line = 1) => ({
  file,
  line,
  column: 1,
  endLine: line,
  endColumn: 2,
  note: 'a step',
  excerpt: { line, column: 1, text: 'x', hotspots: [] },
});

/** Each has a pattern of its own, and no timing. */
function at(file: string, priority: Finding['priority'], input: Partial<Input> = {}, changes: Partial<Finding> = {}) {
  return findingOf({
    file,
    source: Buffer.from(file).toString('hex'),
    priority,
    severity: 'warning',
    timing: undefined,
    input: { origin: 'unknown', steps: [stepIn(file)], ...input },
    ...changes,
  });
}

const request = (chars: number) =>
  ({ origin: 'remote', channel: 'request', request: { limit: 'a limit', chars } }) as const;
const exponential = { analysis: { ...findingOf().analysis, verdict: 'exponential' } } as Partial<Finding>;

it('orders by priority and then by what one request costs, in every format but json', () => {
  const worstFirst = [
    at('endless.js', 'high', request(16_000), exponential),
    at('body.js', 'high', request(1_000_000)),
    at('stored.js', 'high', { channel: 'stored' }, exponential),
    at('header.js', 'high', request(16_000), { severity: 'error' }),
    at('through.js', 'medium', { through: 'a-parser' }),
    at('untraced.js', 'medium', {}, exponential),
    at('failing.js', 'low', { origin: 'local' }, { severity: 'error' }),
    at('vendored.js', 'high', request(16_000), { foreign: 'vendored' }),
  ].map((finding) => ({ ...finding, rewrites: [] }));
  const report = reportOf(worstFirst.toReversed());
  for (const format of FORMATS) {
    const files = [...new Set(print(report, format).match(/[a-z]+\.js\b/g))];
    expect(format === 'json' ? files.reverse() : files).toEqual(worstFirst.map(({ file }) => file));
  }
});

it('fits 75 findings on two screens, and shows them all on request', () => {
  const steps = Array.from({ length: 9 }, (_, index) => stepIn('route.js', index + 1));
  const report = reportOf([
    ...Array.from({ length: 25 }, (_, i) =>
      at(`high${i}.js`, 'high', { ...request(9000 - i), entry: 'POST /a', steps }),
    ),
    ...Array.from({ length: 20 }, (_, i) => at(`same${i}.js`, 'medium', {}, { source: 'same' })),
    ...Array.from({ length: 30 }, (_, i) => at(`low${i}.js`, 'low')),
  ]);
  const output = print(report);
  expect(output.split('\n').length).toBeLessThanOrEqual(121);
  expect(output).toContain('--> high0.js:14:18  (high priority)');
  expect(output).toContain('remote: a request to `POST /a` can choose it');
  expect(output).toContain(': 7 more steps');
  expect(output).toContain('\n  high    warning  quadratic  request  high24.js:14:18  POST /a  /^#\\s+(.+)$/\n');
  expect(output).toContain('\n  medium  warning  quadratic  unknown  same0.js:14:18 +19  /');
  expect(output).not.toContain('low0.js');
  expect(output).toContain('Priority: 25 high, 20 medium and 30 low.\nInputs: 25 from a request and 50 unknown.');
  expect(output).toContain('30 findings of low priority are only counted.');
  expect(print(report, 'pretty', { failOn: 'warning' })).toContain('low29.js');
  expect(print(report, 'pretty', { verbose: true }).match(/^warning\[/gm)).toHaveLength(75);
});

it('shows ten findings in full at most, and names the other places of a pattern', () => {
  const findings = Array.from({ length: 12 }, (_, i) => at(`f${i}.js`, 'medium', { steps: [] }, { rewrites: [] }));
  const output = print(reportOf([...findings, { ...findings[0], file: 'copy.js' }]));
  expect(output.match(/^warning\[/gm)).toHaveLength(10);
  expect(output).toContain('= also    at copy.js:14:18\n');
});

it('takes the patterns of one expression together', () => {
  const variants = ['a', 'b'].map((source) => at('built.js', 'medium', {}, { source }));
  expect(triage(variants).groups).toEqual([variants]);
});

it("gives other people's code a line for each file, unless it is urgent and there is nothing else", () => {
  const minified = [1, 2].map((line) => at('a.min.js', 'low', {}, { line, foreign: 'minified', severity: 'error' }));
  const unchecked = [{ file: 'a.min.js', reason: 'built at run time', foreign: 'minified' as const }];
  expect(print(reportOf(minified, { unchecked }))).toMatch(
    /^Other people's code:\n {2}- a\.min\.js {2}minified: 2 errors \(2 low\); 1 place unchecked\n\n2 errors/,
  );
  expect(triage([at('vendor/a.js', 'high', {}, { foreign: 'vendored' })]).groups).toHaveLength(1);
});

function inPackage(name: string, line: number, chars: number): Finding {
  const installed = { name, version: '1.0.0', chain: ['above@2.0.0', `${name}@1.0.0`] };
  return at(`node_modules/${name}/${line}.js`, 'high', request(chars), {
    package: installed,
    exit: stepIn('app.js', line),
    rewrites: [],
  });
}

const dependencyOf = (name: string, changes: Partial<Dependency>): Dependency => ({
  name,
  version: '1.0.0',
  chain: [],
  folder: name,
  status: 'not-loaded',
  development: false,
  slowRegexes: 0,
  unchecked: [],
  ...changes,
});

it('groups by package, annotates the line at which the text leaves, and accounts for the other packages', () => {
  const dependencies = [
    dependencyOf('dev', { development: true }),
    dependencyOf('quiet', { status: 'no-path', slowRegexes: 2, unchecked: [{ file: 'q.js', reason: 'built: x' }] }),
    dependencyOf('a', { status: 'reached', slowRegexes: 2 }),
  ];
  const report = reportOf([inPackage('a', 1, 9000), inPackage('b', 2, 8000), inPackage('a', 3, 7000)], {
    dependencies,
  });
  const output = print(report);
  expect(output.match(/= package .*|= also .*/g)).toEqual([
    '= package a@1.0.0, installed through above@2.0.0',
    '= also    at node_modules/a/3.js:14:18 (quadratic, from app.js:3:1)',
    '= package b@1.0.0, installed through above@2.0.0',
  ]);
  expect(output).toContain(
    '3 installed packages: 1 reached, 1 loaded with no path found (no proof of safety), 1 never loaded.\nChecked only in part: quiet.',
  );
  expect(print(report, 'pretty', { verbose: true }).match(/^package .*/gm)).toEqual([
    'package a@1.0.0: reached; 2 slow regexes',
    'package quiet@1.0.0: loaded, but no path was found; 2 slow regexes; 1 unchecked (built)',
    'package dev@1.0.0: never loaded; for development only',
  ]);
  expect(print(report, 'github').match(/file=[^,]+,line=\d+/g)).toEqual([1, 3, 2].map((n) => `file=app.js,line=${n}`));
  expect(JSON.parse(print(report, 'gitlab'))[0].location.path).toBe('app.js');
  const [{ locations, message }] = JSON.parse(print(report, 'sarif')).runs[0].results;
  expect(locations[0].physicalLocation.artifactLocation.uri).toBe('app.js');
  expect(message.text).toContain('The regex is at node_modules/a/1.js:14:18');
});

it('keeps the names of routes, packages and files as text', () => {
  const reportWith = (text: string) =>
    reportOf(
      [
        ...[1, 2].map((line) => inPackage(text, line, 9000)),
        ...Array.from({ length: 11 }, (_, i) => at(`${text}${i}`, 'high', { ...request(10), entry: text })),
        at(text, 'medium', { through: text }, { spelled: text }),
        at(text, 'low', {}, { foreign: 'vendored' }),
      ],
      { dependencies: [dependencyOf(text, { status: 'no-path', unchecked: [{ file: text, reason: text }] })] },
    );
  const structureOf = (markdown: string) =>
    new MarkdownIt({ html: true, linkify: true })
      .parse(markdown, {})
      .flatMap((token) => [token, ...(token.children ?? [])].map(({ type }) => type))
      .filter((type) => type !== 'text' && type !== 'code_inline');
  for (const verbose of [false, true]) {
    const expected = structureOf(print(reportWith('plain'), 'markdown', { verbose }));
    for (const report of HOSTILE.map(reportWith)) {
      expect(structureOf(print(report, 'markdown', { verbose }))).toEqual(expected);
      expect(print(report, 'html', { verbose })).not.toMatch(/<img|<script>alert|" onmouseover/);
      const output = print(report, 'pretty', { verbose });
      expect(output).not.toMatch(/^ *::|##(?:vso)?\[[a-z]{3}/m);
      expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/u);
    }
  }
});
