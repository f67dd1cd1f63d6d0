// Code that the project did not write, in words: files that it carries, and packages that it installs.
import type { Dependency, Finding, InstalledPackage, Report, Unchecked } from '../../audit/types.js';
import { listOf } from '../../checks/wording.js';
import { countOf, formatNumber } from './figures.js';
import { inert } from './inert.js';
import { countPriorities } from './origins.js';
import { groupUnchecked } from './unchecked.js';

const MAX_NAMED = 5;
const STATUSES: Record<Dependency['status'], string> = {
  reached: 'reached',
  'no-path': 'loaded, but no path was found',
  'not-loaded': 'never loaded',
};

export interface ForeignFile {
  file: string;
  findings: Finding[];
  unchecked: Unchecked[];
}

/** In the order of the findings. */
export function foreignFiles(findings: readonly Finding[], unchecked: readonly Unchecked[]): ForeignFile[] {
  const files = new Map<string, ForeignFile>();
  for (const place of [...findings, ...unchecked.filter(({ foreign }) => foreign)]) {
    const entry = files.get(place.file) ?? { file: place.file, findings: [], unchecked: [] };
    files.set(place.file, entry);
    if ('rule' in place) entry.findings.push(place);
    else entry.unchecked.push(place);
  }
  return [...files.values()];
}

/** `minified: 2 errors and 1 warning (3 low); 1 place unchecked` */
export function describeForeignFile({ findings, unchecked }: ForeignFile): string {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const priorities = countPriorities(findings);
  const parts = [
    describeSeverities(errors, findings.length - errors) + (priorities && ` (${priorities})`),
    unchecked.length > 0 && `${countOf(unchecked.length, 'place')} unchecked`,
  ];
  return `${(findings[0] ?? unchecked[0]).foreign}: ${parts.filter(Boolean).join('; ')}`;
}

/** `2 errors and 1 warning`, or nothing. */
export function describeSeverities(errors: number, warnings: number): string {
  return [errors > 0 && countOf(errors, 'error'), warnings > 0 && countOf(warnings, 'warning')]
    .filter(Boolean)
    .join(' and ');
}

export function nameOf({ name, version }: InstalledPackage): string {
  return inert(`${name}@${version}`);
}

/** `qs@6.5.0, installed through express@4.16.0` */
export function describePackage(installed: InstalledPackage): string {
  const above = inert(installed.chain.slice(0, -1).join(' > '));
  return nameOf(installed) + (above && `, installed through ${above}`);
}

/** Those that are reached come first. */
export function accountOf({ dependencies = [] }: Report): [name: string, account: string][] {
  const rank = ({ status }: Dependency): number => Object.keys(STATUSES).indexOf(status);
  return dependencies
    .toSorted((a, b) => rank(a) - rank(b))
    .map((dependency) => {
      const { status, development, slowRegexes, unchecked } = dependency;
      const slow = slowRegexes > 0 ? countOf(slowRegexes, 'slow regex', 'slow regexes') : 'no slow regex found';
      const parts = [
        STATUSES[status],
        development && 'for development only',
        status !== 'not-loaded' && slow,
        ...groupUnchecked(unchecked).map(({ kind, entries }) => `${formatNumber(entries.length)} unchecked (${kind})`),
      ];
      return [nameOf(dependency), parts.filter(Boolean).join('; ')];
    });
}

export function dependencyNotes({ dependencies = [] }: Report): string[] {
  if (dependencies.length === 0) return [];
  const count = (wanted: Dependency['status']): string =>
    formatNumber(dependencies.filter(({ status }) => status === wanted).length);
  const partly = [...new Set(dependencies.flatMap(({ name, unchecked }) => (unchecked.length > 0 ? inert(name) : [])))];
  const more = partly.length > MAX_NAMED ? [`${formatNumber(partly.length - MAX_NAMED)} more`] : [];
  return [
    `${countOf(dependencies.length, 'installed package')}: ${count('reached')} reached, ${count('no-path')} loaded with no path found (no proof of safety), ${count('not-loaded')} never loaded.`,
    ...(partly.length > 0 ? [`Checked only in part: ${listOf([...partly.slice(0, MAX_NAMED), ...more])}.`] : []),
  ];
}
