import { describe, expect, it } from 'vitest';
import { formatReport } from '../../src/report/index.js';
import { PLAIN, findingOf, reportOf } from './reports.js';

describe('markdown', () => {
  it('shows a finding with its source, attack and rewrite, errors first', () => {
    const findings = [findingOf({ severity: 'warning', file: 'a.js' }), findingOf()];
    const output = formatReport(reportOf(findings), 'markdown', PLAIN);
    expect(output.match(/^#.*/gm)).toEqual(['# Regex audit', '## `lib/title.js:14:18`', '## `a.js:14:18`']);
    expect(output).toContain('| `no-linear-backtracking` | 2 |');
    expect(output).toContain('```text\n14 | const title = /^#\\s+(.+)$/;\n   |                  ^^^ ^^ both');
    expect(output).toContain("- **Attack:** `'#' + ' '.repeat(n) + '\\n'`");
    expect(output).toContain("changes behaviour on `'#  '`.");
    expect(output).toContain('```diff\n- /^#\\s+(.+)$/\n+ /^#\\s+(\\S.*)$/\n```');
  });

  it('sets quoted code as code, and keeps a backtick that is a part of an input', () => {
    const output = formatReport(reportOf([findingOf({ advice: "Drop `\\s+`, as on '`a` b'." })]), 'markdown', PLAIN);
    expect(output).toContain("Drop `\\s+`, as on ``'`a` b'``.");
  });

  it('fits a job summary, and counts what it leaves out', () => {
    const output = formatReport(reportOf(Array(2500).fill(findingOf())), 'markdown', PLAIN);
    expect(Buffer.byteLength(output)).toBeLessThan(2 ** 20);
    const shown = output.match(/^## /gm)!.length;
    expect(output).toContain(`**${(2500 - shown).toLocaleString('en-US')} more findings did not fit.**`);
  });
});
