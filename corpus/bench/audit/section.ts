// Whole runs of the CLI on real trees, beside the parser alone.
import { createHash } from 'node:crypto';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { rawTransferSupported } from 'oxc-parser';
import type { Report } from '../../../src/audit/types.js';
import { BenchError } from '../errors.js';
import type { Form } from '../forms.js';
import { AUDIT_PACKAGES, ESLINT_PACKAGES, installPackages, packageId } from '../system/packages.js';
import { ROOT } from '../system/paths.js';
import { note } from '../system/progress.js';
import { timedRun, type Cost } from '../system/timed-run.js';
import { writeTree, type Tree } from '../system/trees.js';

export interface AuditRun extends Cost {
  /** The SHA-256 of the report. */
  digest: string;
  regexes: number;
  findings: number;
}

/** One of each for every round. There is no `rawParse` where the parser has no raw transfer. */
export interface TreeRuns {
  tree: Tree;
  parse: Cost[];
  rawParse: Cost[];
  cold: AuditRun[];
  warm: AuditRun[];
}

export interface AuditResult {
  parser: string;
  ordinary: TreeRuns;
  /** The tree of the ESLint section, where analysis outweighs parsing. */
  regexHeavy: TreeRuns;
  /** The ordinary tree without a cache. */
  byWorkers: (AuditRun & { workers: number })[];
  /** Copies of the ordinary tree, cold. */
  large: AuditRun & { tree: Tree; copies: number };
}

interface PlacedTree {
  folder: string;
  tree: Tree;
}

export async function measureAudit({ audit: size }: Form, scratch: string): Promise<AuditResult> {
  installPackages();
  const place = (packages: string[], copies = 1): PlacedTree => {
    const folder = mkdtempSync(join(scratch, 'tree-'));
    return { folder, tree: writeTree(folder, packages, size, copies) };
  };
  const base = place(AUDIT_PACKAGES);
  const ordinary = await inRounds('the ordinary tree', base, size.rounds, scratch);
  const byWorkers: AuditResult['byWorkers'] = [];
  for (const workers of size.workerCounts) {
    note(`Auditing with --no-cache --workers ${workers}`);
    byWorkers.push({ workers, ...(await audit(base, ['--no-cache', '--workers', String(workers)])) });
  }
  const regexHeavy = await inRounds('the regex-heavy tree', place(ESLINT_PACKAGES), size.rounds, scratch);
  note(`Auditing ${size.copies} copies of the ordinary tree`);
  const copied = place(AUDIT_PACKAGES, size.copies);
  const large = { tree: copied.tree, copies: size.copies, ...(await audit(copied, emptyCache(scratch))) };
  return { parser: packageId('oxc-parser', ROOT), ordinary, regexHeavy, byWorkers, large };
}

async function inRounds(name: string, placed: PlacedTree, rounds: number, scratch: string): Promise<TreeRuns> {
  const runs: TreeRuns = { tree: placed.tree, parse: [], rawParse: [], cold: [], warm: [] };
  for (let round = 1; round <= rounds; round++) {
    note(`Auditing ${name}: round ${round}/${rounds}`);
    const cache = emptyCache(scratch);
    runs.parse.push(await parse(placed, 'default'));
    if (rawTransferSupported()) runs.rawParse.push(await parse(placed, 'raw'));
    runs.cold.push(await audit(placed, cache));
    runs.warm.push(await audit(placed, cache));
  }
  return runs;
}

function emptyCache(scratch: string): string[] {
  return ['--cache-dir', mkdtempSync(join(scratch, 'cache-'))];
}

async function parse({ folder, tree }: PlacedTree, transfer: 'default' | 'raw'): Promise<Cost> {
  const { cost, output } = await timedRun([join(import.meta.dirname, 'parse-tree.js'), transfer], folder);
  expectAllFiles('oxc-parser', Number(output.toString()), tree);
  return cost;
}

async function audit({ folder, tree }: PlacedTree, flags: string[]): Promise<AuditRun> {
  const cli = join(ROOT, 'dist', 'src', 'cli', 'main.js');
  const fixed = ['--no-timing', '--no-config', '--no-baseline', '--fail-on', 'never', '--format', 'json'];
  const { cost, output } = await timedRun([cli, ...fixed, ...flags, '.'], folder);
  const { summary, findings } = JSON.parse(output.toString()) as Report;
  expectAllFiles('the audit', summary.files, tree);
  const digest = createHash('sha256').update(output).digest('hex');
  return { ...cost, digest, regexes: summary.regexes, findings: findings.length };
}

function expectAllFiles(reader: string, files: number, tree: Tree): void {
  if (files !== tree.files)
    throw new BenchError(`${reader} read ${files} of ${tree.files} files, so its time says nothing`);
}
