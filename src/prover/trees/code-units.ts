// To compare a pattern that has the u flag with one that has not, the first is restated over UTF-16 units.
import {
  intersect,
  NO_CHARS,
  union,
  CODE_POINT_LIMIT,
  UNIT_LIMIT,
  type CharSet,
} from '../../pattern/chars/char-set.js';
import { chars, choice, look, sequence, type Node } from '../../pattern/ir.js';
import { mapChildren, someNode } from '../../pattern/walk.js';
import { NOWHERE } from './normal-form.js';
import { LEADS, TRAILS } from '../product/spelling.js';

const SINGLE_UNITS: CharSet = [0, 0xd800, 0xe000, UNIT_LIMIT];
const ASTRAL: CharSet = [UNIT_LIMIT, CODE_POINT_LIMIT];
const BLOCK = 0x400;

/** The root must hold no backreference. The result never starts inside a surrogate pair. */
export function overUnits(root: Node): Node {
  const insidePair = sequence([beside(LEADS, true, false), beside(TRAILS, false, false)], NOWHERE);
  return sequence([look(insidePair, { behind: false, negate: true, free: true }, NOWHERE), restated(root)], root);
}

/** Only then does it matter that the u flag moves a start index out of a pair. */
export function mayMatchAtPair(root: Node): boolean {
  return root.minLength === 0 || someNode(root, (node) => node.kind === 'chars' && node.set.at(-1)! > UNIT_LIMIT);
}

function beside(set: CharSet, behind: boolean, negate: boolean): Node {
  return look(chars(set, NOWHERE), { behind, negate, free: true }, NOWHERE);
}

function restated(node: Node): Node {
  if (node.kind !== 'chars') return mapChildren(node, restated);
  const [leads, trails] = [intersect(node.set, LEADS), intersect(node.set, TRAILS)];
  const options: Node[] = [chars(intersect(node.set, SINGLE_UNITS), node), ...pairsOf(intersect(node.set, ASTRAL))];
  if (leads.length > 0) options.push(sequence([chars(leads, node), beside(TRAILS, false, true)], node));
  if (trails.length > 0) options.push(sequence([beside(LEADS, true, true), chars(trails, node)], node));
  return choice(options, node);
}

function pairsOf(astral: CharSet): Node[] {
  const pair = (leads: CharSet, trails: CharSet): Node =>
    sequence([chars(leads, NOWHERE), chars(trails, NOWHERE)], NOWHERE);
  let wholeBlocks = NO_CHARS;
  const partBlocks = new Map<number, CharSet>();
  for (let i = 0; i < astral.length; i += 2) {
    const end = astral[i + 1] - UNIT_LIMIT;
    for (let from = astral[i] - UNIT_LIMIT; from < end;) {
      const [lead, offset] = [LEADS[0] + Math.floor(from / BLOCK), from % BLOCK];
      const blocks = offset === 0 ? Math.floor((end - from) / BLOCK) : 0;
      const length = blocks > 0 ? blocks * BLOCK : Math.min(end - from, BLOCK - offset);
      const trail = TRAILS[0] + offset;
      if (blocks > 0) wholeBlocks = union(wholeBlocks, [lead, lead + blocks]);
      else partBlocks.set(lead, union(partBlocks.get(lead) ?? NO_CHARS, [trail, trail + length]));
      from += length;
    }
  }
  const pairs = Array.from(partBlocks, ([lead, trails]) => pair([lead, lead + 1], trails));
  return wholeBlocks.length > 0 ? [pair(wholeBlocks, TRAILS), ...pairs] : pairs;
}
