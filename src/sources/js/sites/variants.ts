// From the patterns that one expression may give to its sites. A variant that is fully known is a site. One with holes,
// or a sample of what a loop builds, is a member of the family that the expression's unknown entry stands for.
import { basename } from 'node:path';
import type { Span } from '../../../pattern/types.js';
import { lockText, type MappedText } from '../../mapped-text.js';
import type { CompiledText, FileRegexes, FilledHole, RegexSite } from '../../types.js';
import type { Evaluator, Folded, Run } from '../constants/evaluator.js';
import { holesIn, NotConstant } from '../constants/values.js';
import { fillHoles, withHolesShown } from '../holes/fill.js';
import type { Script } from '../script.js';
import type { Node } from '../syntax/ast.js';

export interface Variant {
  pattern: MappedText;
  flags: string;
  run: Run;
}

/** What the readers of each kind of site add to. */
export interface Collector {
  found: FileRegexes;
  /** The regexes whose text is judged inside some other pattern. */
  judgedInside: Set<Node>;
  /** Those whose text goes into any pattern, known or not. */
  builtInto: Set<Node>;
  evaluator: Evaluator;
}

export interface Place {
  range: Span;
  compiled?: Omit<CompiledText, 'range'>;
  /** Something besides the pattern is unknown. */
  isOpen?: boolean;
}

/** `add` makes the site of one variant. True if every variant is known. */
export function addVariants<T extends Variant>(
  collector: Collector,
  { results, failure }: Folded<T>,
  { range, compiled, isOpen }: Place,
  add: (into: FileRegexes, variant: T) => void,
): boolean {
  const { found, evaluator } = collector;
  const doubtsOf = ({ pattern, run }: T): NotConstant[] => [
    ...(run.sampleOf ? [run.sampleOf] : []),
    ...holesIn(pattern)
      .toSorted((a, b) => Number(b.kind === 'raw') - Number(a.kind === 'raw'))
      .map(({ why }) => why),
  ];
  const doubts = [...results.flatMap(doubtsOf), ...(failure ? [failure] : [])];
  const members: RegexSite[] = [];
  let isExhaustive = !failure && !isOpen;
  for (const variant of distinctVariants(results, doubts.length > 0 && (!!failure || results.length > 1))) {
    const isKnown = doubtsOf(variant).length === 0;
    for (const regex of variant.run.regexesRead) {
      collector.builtInto.add(regex);
      if (isKnown) collector.judgedInside.add(regex);
    }
    if (isKnown) {
      const first = found.sites.length;
      add(found, variant);
      if (variant.run.isChangeable) for (const site of found.sites.slice(first)) site.isChangeable = true;
      continue;
    }
    const { pattern, holes } = fillHoles(variant.pattern);
    const filled: FileRegexes = { sites: [], unknown: [] };
    add(filled, { ...variant, pattern });
    members.push(...filled.sites.map((site) => asMember(site, holes, variant.run)));
    isExhaustive &&= filled.sites.length > 0 && !variant.run.sampleOf;
  }
  const change = doubts.length === 0 || isExhaustive ? changeElsewhere(evaluator, results) : undefined;
  if (change) {
    doubts.push(change);
    isExhaustive = false;
  }
  if (doubts.length === 0) return true;

  const unreadable = doubts.find(({ obstacle }) => obstacle === 'unreadable');
  found.unknown.push({
    range,
    reason: reasonOf(unreadable ?? doubts[0], evaluator.home),
    ...(members.length > 0 && { family: { members, isExhaustive, hasUnreadablePart: !!unreadable } }),
  });
  if (compiled) found.compiled?.push({ ...compiled, range });
  return false;
}

/** The evaluator sees only the files that imports lead to. One that imports those may still change what they hold. */
function changeElsewhere({ modules }: Evaluator, results: readonly Variant[]): NotConstant | undefined {
  const paths = new Set(results.flatMap(({ run }) => [...run.files.keys()].flatMap(({ path }) => path ?? [])));
  const names = new Map(results.flatMap(({ run }) => [...run.namesRead]));
  const change = paths.size > 0 ? modules?.changeTo([...paths], names) : undefined;
  return change && new NotConstant(`it is made from \`${change.name}\`, which ${basename(change.path)} may change`);
}

/** Each is free to edit only what no other is made of, and nothing if there are others that we do not know. */
function distinctVariants<T extends Variant>(results: readonly T[], hasUnknown: boolean): T[] {
  const distinct = new Map<string, T>();
  for (const variant of results) {
    // Of two that differ only in g, the one with it does all that the other does.
    const holes = holesIn(variant.pattern).map(({ kind }) => kind);
    const key = `${variant.flags.replace('g', '')}/${holes}/${!variant.run.sampleOf}/${variant.pattern.text}`;
    if (!distinct.has(key) || variant.flags.includes('g')) distinct.set(key, variant);
  }
  if (distinct.size === 1 && !hasUnknown) return [...distinct.values()];

  const users = new Map<number | undefined, number>();
  for (const { pattern } of distinct.values()) {
    for (const start of new Set(pattern.parts.map(({ written }) => written?.literal.start))) {
      users.set(start, (users.get(start) ?? 0) + 1);
    }
  }
  return [...distinct.values()].map((variant) => ({
    ...variant,
    pattern: lockText(variant.pattern, ({ written }) => hasUnknown || users.get(written?.literal.start) !== 1),
  }));
}

function asMember(site: RegexSite, filled: FilledHole[], { choicesMade }: Run): RegexSite {
  const shift = site.written?.start ?? 0;
  const holes = filled.map((hole) => ({ ...hole, start: hole.start + shift, end: hole.end + shift }));
  return {
    ...site,
    assumes: { holes, choices: [...new Set(choicesMade)] },
    spell(regex) {
      // The code in a hole must not be escaped as the pattern round it is.
      const marked = holes.map((hole, index) => ({ ...hole, code: `\ue000${index}` }));
      const spelled = site.spell({ ...regex, source: withHolesShown(regex.source, site.source, marked) });
      return spelled.replace(/\$\{\ue000(\d+)\}/g, (_, index: string) => `\${${holes[Number(index)].code}}`);
    },
  };
}

function reasonOf(failure: NotConstant, home: Script): string {
  const { cause, script = home } = failure;
  const where = script === home || script.path === undefined ? '' : ` in ${basename(script.path)}`;
  if (typeof cause === 'string') return `the pattern is not known: ${cause}${where && `,${where}`}`;
  return `the pattern is built at run time from \`${script.quote(cause)}\`${where}`;
}
