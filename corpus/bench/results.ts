// The results of each section, saved in a file of its own as soon as they are known.
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf } from '../../src/disk/causes.js';
import { writeAtomically } from '../../src/disk/write.js';
import { inertJson } from '../../src/report/text/inert.js';
import type { AuditResult } from './audit/section.js';
import type { CheckersResult } from './checkers/types.js';
import { BenchError } from './errors.js';
import type { EslintResult } from './eslint/section.js';
import type { FormName } from './forms.js';
import type { RepairResult } from './repair/types.js';
import type { Machine } from './system/machine.js';

export const SECTIONS = ['checkers', 'repair', 'eslint', 'audit'] as const;
export type Section = (typeof SECTIONS)[number];

export const RESULTS_VERSION = 2;

/** Sections may come from different runs, so each says how it came about. */
export interface Run {
  form: FormName;
  startedAt: string;
  seconds: number;
  commit?: string;
  machine: Machine;
  /** The load average at its end, which includes its own. */
  load?: number;
}

export interface Measures {
  checkers: CheckersResult;
  repair: RepairResult;
  eslint: EslintResult;
  audit: AuditResult;
}

export type Saved<Name extends Section> = Measures[Name] & { run: Run };
export type Results = { [Name in Section]?: Saved<Name> };

export function saveSection<Name extends Section>(folder: string, name: Name, saved: Saved<Name>): void {
  mkdirSync(join(folder, 'sections'), { recursive: true });
  writeAtomically(pathOf(folder, name), `${inertJson({ version: RESULTS_VERSION, ...saved })}\n`);
}

export function loadSections(folder: string, names: readonly Section[]): Results {
  const present = names.filter((name) => existsSync(pathOf(folder, name)));
  return Object.fromEntries(present.map((name) => [name, loadSection(pathOf(folder, name), name)]));
}

function loadSection(path: string, name: Section): object {
  try {
    const { version, ...saved } = JSON.parse(readFileSync(path, 'utf8')) as { version?: unknown; run?: Run };
    if (version !== RESULTS_VERSION || !saved.run) throw new Error('it is not in the format of this version');
    return saved;
  } catch (error) {
    throw new BenchError(`cannot use ${path}: ${causeOf(error)}. Delete it, or add ${name} to --only.`);
  }
}

function pathOf(folder: string, name: Section): string {
  return join(folder, 'sections', `${name}.json`);
}
