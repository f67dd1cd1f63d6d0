// Does a rewrite rest on the value of a constant that the pattern is made from? It would then go wrong, unnoticed, on
// the day when that constant is edited. It does not if it still holds with another character in the constant's place.
import { applyEdits } from '../../pattern/edits.js';
import type { Rewrite } from '../../rewrite/types.js';
import { syntaxErrorOf } from '../../sources/site.js';
import type { RegexSite } from '../../sources/types.js';
import { narrowEdit } from '../../sources/write-back.js';
import { behavesAs } from '../code-fixes/padding.js';

const FIRST_STAND_IN = 0xe100;

export function dependsOnConstant({ source, flags, usage, borrowed = [] }: RegexSite, rewrite: Rewrite): boolean {
  if (borrowed.length === 0) return false;
  const edits = rewrite.edits.map((edit) => narrowEdit(source, edit));
  if (edits.some((edit) => borrowed.some(({ start, end }) => edit.start < end && start < edit.end))) return true;
  const standIns = borrowed.map((span, index) => ({ ...span, text: String.fromCharCode(FIRST_STAND_IN + index) }));
  const before = { source: applyEdits(source, standIns), flags };
  const after = { source: applyEdits(source, [...edits, ...standIns]), flags: rewrite.flags };
  return [before, after].some(syntaxErrorOf) || !behavesAs(before, after, usage.observed);
}
