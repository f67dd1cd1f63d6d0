import { describe, expect, it } from 'vitest';
import { formatReport } from '../../src/report/index.js';
import { EXPONENTIAL, project, QUADRATIC, SCAN } from '../audit/project.js';
import { PLAIN } from './reports.js';

async function formatted(text: string) {
  const report = await project({ 'a.js': text }).audit();
  const [github, gitlab, sarif] = (['github', 'gitlab', 'sarif'] as const).map((f) => formatReport(report, f, PLAIN));
  return { report, github, gitlab: JSON.parse(gitlab), run: JSON.parse(sarif).runs[0] };
}

describe('the formats for code hosts', () => {
  it('count only CR and LF as line ends', async () => {
    const code = (a: string, b: string) => `f('${a}');\r\nf('${b}x${a}', /^(x+)+$/.test(s), '${b}');\nnew RegExp(s);`;
    const [plain, separated] = [await formatted(code('a', 'b')), await formatted(code('\u2028', '\u2029'))];
    expect([plain.report.findings[0].line, separated.report.findings[0].line]).toEqual([2, 5]);
    expect(plain.run.results[0].fixes).not.toEqual([]);
    expect(plain.run.invocations[0].toolExecutionNotifications).toHaveLength(1);
    expect({ ...separated, report: undefined }).toEqual({ ...plain, report: undefined });
    expect(separated.run.newlineSequences).toEqual(['\r\n', '\n', '\r']);
  });

  it('put the worst findings first, since GitHub drops the rest', async () => {
    const { github, run } = await formatted(SCAN + QUADRATIC + EXPONENTIAL);
    expect(github.match(/(?<=,line=)\d+/g)).toEqual(['3', '2', '1']);
    expect(run.results.map(({ locations }) => locations[0].physicalLocation.region.startLine)).toEqual([3, 2, 1]);
  });
});
