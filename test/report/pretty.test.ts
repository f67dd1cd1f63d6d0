import { describe, expect, it } from 'vitest';
import type { ExcerptLine, Finding, Report } from '../../src/audit/types.js';
import { formatReport } from '../../src/report/index.js';
import { PLAIN, findingOf, reportOf, rewriteOf } from './reports.js';

const pretty = (report: Report) => formatReport(report, 'pretty', PLAIN);
const prettyFinding = (changes: Partial<Finding>) => pretty(reportOf([findingOf(changes)]));

/** The rows of the frame around a line in which `a+` is the hotspot. */
function frameOf(text: string, changes: Partial<ExcerptLine> = {}, cause = 'here') {
  const start = text.indexOf('a+');
  const excerpt = [{ line: 7, column: 1, text, hotspots: [{ start, end: start + 2 }], ...changes }];
  const rows = prettyFinding({ excerpt, cause }).split('\n');
  return rows.filter((row) => /^[ \d]+\| /.test(row)).map((row) => row.slice(5));
}

describe('pretty', () => {
  it('shows the source, the cause, the attack, the times and the rewrite', () => {
    expect(prettyFinding({ advice: 'Use trim().' }))
      .toBe(String.raw`error[no-linear-backtracking]: takes quadratic time on a long run of spaces
  --> lib/title.js:14:18
   |
14 | const title = /^#\s+(.+)$/;
   |                  ^^^ ^^ both can match a space
   |
   = attack  '#' + ' '.repeat(n) + '\n'
   = timed   4,000 chars 10 ms · 8,000 chars 40 ms · about 1 s at 40,000 (estimated)
   = change  /^#\s+(\S.*)$/
             Start the title at a non-space: linear time; changes behaviour on '#  '.
             on that input: the original matches '#  ' at 0; the rewrite finds no match
             the same attack: 512,000 chars 1.4 ms
   = advice  Use trim().

1 error among 40 regexes in 3 files.
1 rewrite is withheld: review it, and apply it by hand.
`);
  });

  it('is one line where there is nothing to report', () => {
    expect(pretty(reportOf([]))).toBe('No findings among 40 regexes in 3 files.\n');
  });

  it.each([
    ['wide characters', '日本 /a+/', '日本 /a+/', 6],
    ['emoji', '😀 /a+/', '😀 /a+/', 4],
    ['combining marks', 'e\u0301 /a+/', 'e\u0301 /a+/', 3],
    ['tabs', '\t\tx\t/a+/', 'x    /a+/', 6],
    ['escaped characters', '\x1b\u200b/a+/', '\\x1b\\u200b/a+/', 11],
  ])('keeps the carets in place after %s', (_, text, shown, column) => {
    expect(frameOf(text)).toEqual([shown, `${' '.repeat(column)}^^ here`]);
  });

  it('marks where a long line was cut', () => {
    expect(frameOf('x=/a+/', { column: 900, cutAtEnd: true })).toEqual(['…x=/a+/…', '    ^^ here']);
  });

  it('moves a cause that does not fit to a line of its own', () => {
    const rows = frameOf(`${'x'.repeat(90)}a+`, {}, 'y'.repeat(60));
    expect(rows.map((row) => row.trim())).toEqual([`${'x'.repeat(90)}a+`, '^^', 'y'.repeat(60)]);
  });

  it('wraps a long cause beside the carets, but not within a quotation', () => {
    const rows = frameOf(`${'x'.repeat(50)}a+`, {}, `${'y'.repeat(52)} 'a b c' z`);
    expect(rows.slice(1)).toEqual([`${' '.repeat(50)}^^ ${'y'.repeat(52)}`, `${' '.repeat(53)}'a b c' z`]);
  });

  it('shows the pattern itself where the source line only names its parts', () => {
    const excerpt = [{ line: 3, column: 1, text: 'RegExp(TITLE)', hotspots: [{ start: 7, end: 12 }] }];
    expect(prettyFinding({ excerpt })).toContain('   = pattern /^#\\s+(.+)$/\n                ^^^ ^^\n');
  });

  it('does not estimate past the bound of a counted repeat', () => {
    expect(prettyFinding({ source: '^#\\s{1,9000}(.+)$' })).not.toContain('estimated');
    expect(prettyFinding({ source: '^#{1,6}\\s+(.+)$' })).toContain('estimated');
  });

  it('shortens a long rewrite around each change', () => {
    const long = 'x'.repeat(500);
    const output = prettyFinding({
      spelled: `/${long}a+${long}b+${long}/`,
      rewrites: [rewriteOf({ spelled: `/${long}a{1,9}${long}b{1,9}${long}/` })],
    });
    expect(output).toMatch(/= change +…x{39}a\{1,9\}x{40}…x{39}b\{1,9\}x{40}…\n/);
  });

  it.each([
    [{ samples: [], confirmed: false, note: 'Node 20 cannot compile this' }, 'not timed: Node 20 cannot compile this'],
    [{ samples: [{ chars: 31, ms: 198, timedOut: true as const }], confirmed: true }, '31 chars stopped after 198 ms'],
    [{ samples: [{ chars: 9, ms: 0.001 }], confirmed: false }, '9 chars under 0.01 ms · no slowdown seen on V8'],
  ])('claims no more than was measured', (timing, expected) => {
    expect(prettyFinding({ timing: { ...timing, engine: 'V8' } })).toContain(`= timed   ${expected}\n`);
  });

  it('does not call a dry run a fix', () => {
    const report = reportOf([]);
    expect(pretty({ ...report, summary: { ...report.summary, fixed: 1 }, diff: '' })).toContain('Would fix 1 finding.');
  });

  it('counts what --fix would repair, has fixed and withheld, and what is suppressed', () => {
    const report = reportOf([findingOf({ rewrites: [rewriteOf({ automatic: true })] })]);
    expect(pretty(report)).toContain('(--fix applies this)');
    expect(pretty(report)).toContain('`regex-audit --fix` repairs 1 finding,');
    const summary = { ...report.summary, fixed: 4, withheld: 2, suppressed: 5, baselined: 3 };
    expect(
      pretty({ ...report, summary })
        .split('\n')
        .slice(-4, -1),
    ).toEqual([
      'Fixed 4 findings.',
      '2 rewrites are withheld: review each, and apply it by hand.',
      '5 findings suppressed: 2 by comment, 3 by the baseline.',
    ]);
  });

  it('groups files that fail to parse at different places', () => {
    const unchecked = [3, 8].map((line) => ({ file: `${line}.js`, reason: `no parse at line ${line}, column 1: x` }));
    expect(pretty(reportOf([], { unchecked }))).toMatch(
      /^unchecked: no parse \(2 places\)\n {2}- 3\.js {2}at line 3, column 1: x\n/,
    );
  });

  it('lets no bundle fill the list of a kind', () => {
    const files = [...Array(20).fill('bundle.js'), 'own.js'];
    const output = pretty(
      reportOf([], { unchecked: files.map((file, i) => ({ file, reason: `built from \`v${i}\`` })) }),
    );
    expect(output).toMatch(/^unchecked: built \(21 places\)\n/);
    expect(output).toContain('- own.js  from `v20`');
  });

  it('keeps hundreds of unchecked places short, and still names the one broken file', () => {
    const unchecked = Array.from({ length: 300 }, (_, i) => ({
      file: `f${i}.js`,
      line: 2,
      reason: `unknown: part ${i}`,
    }));
    const notices = [{ kind: 'stale-baseline' as const, file: 'old.js', message: 'it is gone' }];
    const output = pretty(reportOf([], { unchecked: [...unchecked, { file: 'z.js', reason: 'binary' }], notices }));
    expect(output.split('\n').length).toBeLessThan(16);
    expect(output).toMatch(
      /^unchecked: binary\n {2}- z\.js\nunchecked: unknown \(300 places\)\n {2}- f0\.js:2 {2}part 0\n/,
    );
    expect(output).toContain('and 295 more');
    expect(output).toContain('note[stale-baseline]: old.js: it is gone');
    expect(output).toContain('301 places unchecked');
  });
});
