import { describe, expect, it } from 'vitest';
import { audit as publicAudit, AuditError } from '../../src/api.js';
import { auditSites } from '../../src/audit/audit-sites.js';
import { extract } from '../../src/sources/extract.js';
import { EXPONENTIAL, places, project, QUADRATIC, SAFE, SCAN } from './project.js';

describe('audit', () => {
  it('reports findings in order, with their places and a summary', async () => {
    const report = await project({ 'b.js': SAFE + EXPONENTIAL, 'a b/é.TS': SCAN + QUADRATIC }).audit();
    expect(report.findings.map(({ file, line, rule, severity }) => [file, line, rule, severity])).toEqual([
      ['a b/é.TS', 1, 'no-quadratic-scan', 'warning'],
      ['a b/é.TS', 2, 'no-linear-backtracking', 'error'],
      ['b.js', 2, 'no-catastrophic-backtracking', 'error'],
    ]);
    expect(report.findings[0]).toMatchObject({ source: '\\s+$', flags: '', use: 'test', column: 2, endLine: 1 });
    expect(report.summary).toEqual({
      files: 2,
      regexes: 4,
      errors: 2,
      warnings: 1,
      suppressed: 0,
      origins: { unknown: 3 },
    });
  });

  it('names each file and pattern that it cannot check, and goes on', async () => {
    const report = await project({
      'binary.js': new Uint8Array([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0xff, 3]),
      'broken.js': 'function (',
      'good.js': `${SCAN}new RegExp(input);\nnew RegExp('(');`,
      'large.js': SCAN.repeat(100),
    }).audit({ config: { maxFileSize: 1000 } });
    expect(places(report)).toEqual(['good.js:1']);
    expect(report.summary.files).toBe(1);
    expect(report.unchecked).toEqual([
      { file: 'binary.js', reason: expect.stringContaining('binary') },
      { file: 'broken.js', reason: expect.any(String) },
      { file: 'good.js', line: 2, reason: expect.any(String) },
      { file: 'good.js', line: 3, reason: expect.stringMatching(/unterminated group/i) },
      { file: 'large.js', reason: expect.stringContaining('maxFileSize') },
    ]);
  });

  it('shows a short excerpt of a minified line, without splitting a character', async () => {
    const text = `a="${'😀'.repeat(5000)}";${SCAN.trim()}b="${'😀'.repeat(5000)}"`;
    const [{ excerpt }] = (await project({ 'min.js': text }).audit()).findings;
    const [{ column, text: shown, hotspots, cutAtEnd }] = excerpt;
    expect(shown.length).toBeLessThan(170);
    expect(shown).not.toMatch(/\p{Cs}/u);
    expect(text.startsWith(shown, column - 1)).toBe(true);
    expect(shown.slice(hotspots[0].start, hotspots[0].end)).toContain('\\s+');
    expect(cutAtEnd).toBe(true);
  });

  it('gives each copy of a regex its own fingerprint, which outlasts reformatting', async () => {
    const { audit, write } = project({ 'a.js': SCAN + SCAN, 'b.js': SCAN });
    const fingerprints = async () => (await audit()).findings.map(({ fingerprint }) => fingerprint);
    const before = await fingerprints();
    write('a.js', `\n\n   ${SCAN}${SAFE}${SCAN}`);
    expect(new Set(before).size).toBe(3);
    expect(await fingerprints()).toEqual(before);
  });

  it('times the worst finding first, before and after its rewrite, and counts those left over', async () => {
    const { audit } = project({ 'a.js': SCAN + QUADRATIC + EXPONENTIAL + EXPONENTIAL });
    const { findings, summary } = await audit({ timing: true, timingBudget: 0.001 });
    expect(findings.map(({ timing }) => timing !== undefined)).toEqual([false, false, true, true]);
    expect(findings[2].rewrites[0].timing).toBeDefined();
    expect(summary.untimed).toBe(2);
  });

  it('rejects bad arguments through the public entry', async () => {
    await expect(publicAudit('src' as never)).rejects.toThrow('needs an array of paths');
    await expect(publicAudit(['.'], { preset: 'lax' as never })).rejects.toThrow(AuditError);
    await expect(publicAudit(['.'], { workers: -1 })).rejects.toThrow('workers must be');
    await expect(publicAudit(['.'], { dryRun: true })).rejects.toThrow('--dry-run needs --fix');
  });
});

describe('auditSites', () => {
  async function given(file: string, text: string) {
    const extraction = await extract(file, text);
    return { file, text, sites: extraction.ok ? extraction.sites : [] };
  }

  it('applies the config and comments, and calls no comment unused', async () => {
    const comment = '// regex-audit-disable-next-line -- trusted\n';
    const files = [await given('a.js', comment + EXPONENTIAL + SCAN + comment), await given('vendor/b.js', SCAN)];
    const config = { rules: { 'no-quadratic-scan': 'error' as const }, ignores: ['vendor'] };
    const report = await auditSites(files, { cwd: project().cwd, timing: false, config });
    expect(places(report)).toEqual(['a.js:3']);
    expect(report).toMatchObject({ notices: [], summary: { errors: 1, suppressed: 1 } });
  });

  it('adds entries to the baseline that an audit of the files leaves alone', async () => {
    const { cwd, audit, read } = project({ 'a.js': SCAN });
    const files = [await given('a.js', SCAN + EXPONENTIAL)];
    await audit({ updateBaseline: true });
    await auditSites(files, { cwd, timing: false, updateBaseline: true });
    expect((await audit()).notices).toEqual([]);
    await audit({ updateBaseline: true });
    expect(JSON.parse(read('regex-audit-baseline.json')).entries).toHaveLength(2);
    expect(places(await auditSites(files, { cwd, timing: false }))).toEqual([]);
  });
});
