// Which characters match each other under the i flag. The data is our own table, so that no verdict depends on the
// Unicode version of the running Node.
import { CODE_POINT_RINGS, UNIT_RINGS } from './case-table.js';
import { charOf, charsIn, hasChar, intersect, sizeOf, union, unionOf, type CharSet } from './char-set.js';

const UPPER: CharSet = [0x41, 0x5b];
const LOWER: CharSet = [0x61, 0x7b];
const KELVIN_SIGN = 0x212a;
const LONG_S = 0x17f;

const rings = new Map<boolean, Map<number, number>>();

function ringsFor(unicode: boolean): Map<number, number> {
  let next = rings.get(unicode);
  if (next) return next;
  rings.set(unicode, (next = new Map<number, number>()));
  const runs = unicode ? CODE_POINT_RINGS : UNIT_RINGS;
  for (let i = 0; i < runs.length; i += 4) {
    for (let k = 0, char = runs[i]; k < runs[i + 1]; k++, char += runs[i + 2]) next.set(char, char + runs[i + 3]);
  }
  return next;
}

function otherCasesOf(char: number, unicode: boolean): number[] {
  const next = ringsFor(unicode);
  const others: number[] = [];
  for (let other = next.get(char) ?? char; other !== char; other = next.get(other)!) others.push(other);
  return others;
}

export function sameIgnoringCase(a: number, b: number, unicode: boolean): boolean {
  return a === b || otherCasesOf(a, unicode).includes(b);
}

/** Every character that matches some member of the set under the i flag. */
export function withAllCases(set: CharSet, unicode: boolean): CharSet {
  if (set.length === 0) return set;
  if (set[set.length - 1] <= 0x80) return asciiWithAllCases(set, unicode);
  const cased = ringsFor(unicode);
  const added: CharSet[] = [set];
  for (const char of sizeOf(set) < cased.size ? charsIn(set) : cased.keys()) {
    if (!hasChar(set, char)) continue;
    for (const other of otherCasesOf(char, unicode)) if (!hasChar(set, other)) added.push(charOf(other));
  }
  return unionOf(added);
}

function asciiWithAllCases(set: CharSet, unicode: boolean): CharSet {
  const raised = intersect(set, LOWER).map((bound) => bound - 0x20);
  const lowered = intersect(set, UPPER).map((bound) => bound + 0x20);
  let result = union(union(raised, lowered), set);
  if (unicode && hasChar(result, 0x6b)) result = union(result, charOf(KELVIN_SIGN));
  if (unicode && hasChar(result, 0x73)) result = union(result, charOf(LONG_S));
  return result;
}
