// The patterns of one run: a user's list, or else those of the pinned packages and our own cases.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Regex } from '../../../src/pattern/types.js';
import { BenchError } from '../errors.js';
import type { Form } from '../forms.js';
import { sample } from '../sample.js';
import { installPackages, packageId, PATTERN_PACKAGES } from '../system/packages.js';
import { ROOT } from '../system/paths.js';
import { progress } from '../system/progress.js';
import { scriptsOf } from '../system/trees.js';
import { readList } from './list.js';
import { literalsOf } from './literals.js';
import type { Pattern, PatternSet } from './types.js';

export function patternSets(form: Form, list: string | undefined): PatternSet[] {
  if (list !== undefined) return [listedSet('list', list, form.listedPatterns)];
  return [packageSet(form.patternsPerPackage), listedSet('cases', join(ROOT, 'corpus', 'cases.jsonl'), form.ownCases)];
}

function listedSet(kind: 'list' | 'cases', path: string, count: number): PatternSet {
  const all = unseen(readList(path), new Set());
  const valid = all.filter(compiles);
  if (valid.length === 0) throw new BenchError(`${path} holds no pattern that this Node can compile`);
  return { kind, origins: [basename(path)], patterns: sample(valid, count, keyOf), skipped: all.length - valid.length };
}

/** The cap keeps one package with thousands of patterns from deciding every figure. */
function packageSet(perPackage: number): PatternSet {
  installPackages();
  const set: PatternSet = { kind: 'packages', origins: [], patterns: [], skipped: 0 };
  const seen = new Set<string>();
  for (const name of PATTERN_PACKAGES) {
    const from = packageId(name);
    const literals = scriptsOf(name).flatMap(({ path }) => literalsOf(path, readFileSync(path, 'utf8')));
    const all = unseen(literals, seen).map((regex): Pattern => ({ ...regex, from }));
    const valid = all.filter(compiles);
    set.origins.push(from);
    set.patterns.push(...sample(valid, perPackage, keyOf));
    set.skipped += all.length - valid.length;
    progress('Reading packages', set.origins.length, PATTERN_PACKAGES.length);
  }
  return set;
}

function unseen<Item extends Regex>(regexes: readonly Item[], seen: Set<string>): Item[] {
  return regexes.filter((regex) => !seen.has(keyOf(regex)) && seen.add(keyOf(regex)));
}

function keyOf({ source, flags }: Regex): string {
  return `${source}/${flags}`;
}

function compiles({ source, flags }: Regex): boolean {
  try {
    new RegExp(source, flags);
    return true;
  } catch {
    return false;
  }
}
