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
import { contentsOfApplication, contentsOfPackages, writeTree, type Contents, type Tree } from '../system/trees.js';
import { copiesOf } from './copies.js';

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

/** Cold audits, one for every round. */
export interface ColdRuns {
  tree: Tree;
  cold: AuditRun[];
}

export interface AuditResult {
  parser: string;
  application: TreeRuns;
  /** Libraries, with large files and few regexes. */
  ordinary: TreeRuns;
  /** The tree of the ESLint section, where analysis outweighs parsing. */
  regexHeavy: TreeRuns;
  /** The application without a cache. */
  byWorkers: (AuditRun & { workers: number })[];
  /** One copy of the application, and many that share no pattern. */
  scale: { copies: number; one: ColdRuns; many: ColdRuns };
}

interface PlacedTree {
  folder: string;
  tree: Tree;
}

export async function measureAudit({ audit: size }: Form, scratch: string): Promise<AuditResult> {
  installPackages();
  const source = contentsOfApplication(size);
  const placed = place(source, scratch);
  const application = await inRounds('the application', placed, size.rounds, scratch);
  const byWorkers: AuditResult['byWorkers'] = [];
  for (const workers of size.workerCounts) {
    note(`Auditing with --no-cache --workers ${workers}`);
    byWorkers.push({ workers, ...(await audit(placed, ['--no-cache', '--workers', String(workers)])) });
  }
  const ofPackages = (name: string, packages: string[]): Promise<TreeRuns> =>
    inRounds(name, place(contentsOfPackages(packages, size), scratch), size.rounds, scratch);
  const ordinary = await ofPackages('the ordinary tree', AUDIT_PACKAGES);
  const regexHeavy = await ofPackages('the regex-heavy tree', ESLINT_PACKAGES);

  const [one, many] = [1, size.copies].map((count) => ({
    ...place({ ...source, files: copiesOf(source.files, count) }, scratch),
    cold: [] as AuditRun[],
  }));
  for (let round = 1; round <= size.scaleRounds; round++) {
    note(`Auditing one copy of the application, and ${size.copies}: round ${round}/${size.scaleRounds}`);
    for (const copied of [one, many]) copied.cold.push(await audit(copied, emptyCache(scratch)));
  }
  const runsOf = ({ tree, cold }: ColdRuns): ColdRuns => ({ tree, cold });
  const scale = { copies: size.copies, one: runsOf(one), many: runsOf(many) };
  return { parser: packageId('oxc-parser', ROOT), application, ordinary, regexHeavy, byWorkers, scale };
}

function place(contents: Contents, scratch: string): PlacedTree {
  const folder = mkdtempSync(join(scratch, 'tree-'));
  return { folder, tree: writeTree(folder, contents) };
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
  expectAllFiles('oxc-parser', Number(output.toString()), tree.scripts);
  return cost;
}

async function audit({ folder, tree }: PlacedTree, flags: string[]): Promise<AuditRun> {
  const cli = join(ROOT, 'dist', 'src', 'cli', 'main.js');
  const fixed = ['--no-timing', '--no-config', '--no-baseline', '--fail-on', 'never', '--format', 'json'];
  const { cost, output } = await timedRun([cli, ...fixed, ...flags, '.'], folder);
  const { summary, findings } = JSON.parse(output.toString()) as Report;
  expectAllFiles('the audit', summary.files, tree.files);
  const digest = createHash('sha256').update(output).digest('hex');
  return { ...cost, digest, regexes: summary.regexes, findings: findings.length };
}

function expectAllFiles(reader: string, read: number, all: number): void {
  if (read !== all) throw new BenchError(`${reader} read ${read} of ${all} files, so its time says nothing`);
}
