// Measures the chosen sections, and rewrites the reports after each.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { causeOf } from '../../src/disk/causes.js';
import { measureAudit } from './audit/section.js';
import { measureCheckers } from './checkers/section.js';
import { BenchError } from './errors.js';
import { measureEslint } from './eslint/section.js';
import type { Options } from './options.js';
import { patternSets } from './patterns/sets.js';
import { measureRepair } from './repair/section.js';
import { expectFitForDocs, updateDocs } from './report/docs.js';
import { writeReports } from './report/write.js';
import { loadSections, saveSection, SECTIONS, type Measures, type Results, type Section } from './results.js';
import { currentCommit, describeMachine, loadAverage } from './system/machine.js';
import { ROOT } from './system/paths.js';
import { note } from './system/progress.js';

export async function runBenchmark(options: Options): Promise<void> {
  const { form, sections, output = join(ROOT, 'bench-results') } = options;
  const kept = SECTIONS.filter((name) => !sections.includes(name));
  const results = loadSections(output, kept);
  // Whatever would stop the run at its end stops it now.
  if (options.updateDocs) expectFitForDocs(results, kept);
  if (sections.length === 0 && Object.keys(results).length === 0) throw new BenchError(`${output} holds no results`);
  createFolder(output);

  const scratch = mkdtempSync(join(tmpdir(), 'regex-audit-bench-'));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));
  const measurers: { [Name in Section]: () => Promise<Measures[Name]> } = {
    checkers: () => measureCheckers(patternSets(form, options.patterns)),
    repair: () => measureRepair(savedCheckers(results), form),
    eslint: () => measureEslint(form, scratch),
    audit: () => measureAudit(form, scratch),
  };

  const commit = currentCommit();
  for (const name of sections) {
    const start = new Date();
    const measured = await measurers[name]();
    const run = {
      form: name === 'repair' ? savedCheckers(results).run.form : form.name,
      startedAt: start.toISOString(),
      seconds: (Date.now() - start.getTime()) / 1000,
      commit,
      machine: describeMachine(),
      load: loadAverage(),
    };
    saveSection(output, name, { run, ...measured });
    Object.assign(results, loadSections(output, [name]));
    writeReports(output, results);
  }

  process.stdout.write(writeReports(output, results));
  note(`Wrote report.md, report.html and results.json in ${output}`);
  if (options.updateDocs) {
    updateDocs(join(ROOT, 'docs', 'benchmarks.md'), results);
    note('Updated docs/benchmarks.md');
  }
}

function savedCheckers({ checkers }: Results): NonNullable<Results['checkers']> {
  if (checkers) return checkers;
  throw new BenchError('the repair section needs the labels of the checkers section: use --only checkers,repair');
}

function createFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw new BenchError(`cannot create ${path}: ${causeOf(error)}`);
  }
}
