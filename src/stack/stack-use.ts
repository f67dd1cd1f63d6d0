// Does V8's backtrack stack grow with the input, and at about what length does it overflow? The loops that save
// something in each round are known from their form. For each, texts that go round it are tried at two sizes, and the
// difference is what one more copy of the pump saves.
import { attackString } from '../analysis/attack.js';
import type { Attack } from '../analysis/types.js';
import { Budget } from '../automaton/budget.js';
import type { Node, Pattern, Repeat } from '../pattern/ir.js';
import { LimitExceeded } from '../pattern/limits.js';
import { patternOf } from '../pattern/lower.js';
import type { Regex, Span } from '../pattern/types.js';
import { childrenOf, forEachNode, someNode } from '../pattern/walk.js';
import { Sampler } from '../prover/counterexamples/samples.js';
import { compiledLoops, mayGrow } from './compiled-loops.js';
import { entriesOf } from './depth.js';

/** 64 MB, in entries of four bytes. */
const CAPACITY = 2 ** 24;
/** A loop with a lower count ends long before the stack does. */
const MANY_ROUNDS = 100_000;
const WORK = 300_000;
const SAMPLES = 8;
const FEW_COPIES = 6;
const WIDE_CHAR = 'ā';

/** V8 throws a `RangeError` on the attack at this size, where it has about `chars` characters. It may throw sooner. */
export interface Overflow {
  growth: 'overflows';
  attack: Attack;
  size: number;
  chars: number;
  hotspots: Span[];
}

/** `unknown`: a loop saves something in each round, but no input was found that goes round it often enough. */
export type StackUse = { growth: 'none' } | Overflow | { growth: 'unknown'; hotspots: Span[] };

/** Throws a `SyntaxError` for an invalid pattern. */
export function stackUseOf(regex: Regex): StackUse {
  let hotspots: Span[] = [];
  try {
    const pattern = patternOf(regex);
    const loops = growingLoops(pattern, pattern.unicode);
    if (loops.length === 0) return { growth: 'none' };
    hotspots = loops.map(({ start, end }) => ({ start, end }));
    return soonestOverflow(pattern) ?? { growth: 'unknown', hotspots };
  } catch (error) {
    if (error instanceof LimitExceeded) return { growth: 'unknown', hotspots };
    throw error;
  }
}

/** A quick test, which nearly all patterns fail. */
export function mayOverflow(regex: Regex): boolean {
  try {
    return /[*+{]/.test(regex.source) && growingLoops(patternOf(regex), /[uv]/.test(regex.flags)).length > 0;
  } catch (error) {
    if (error instanceof LimitExceeded) return false;
    throw error;
  }
}

export function growingLoops({ root }: Pattern, classesAreChoices: boolean): Repeat[] {
  if (!someNode(root, (node) => node.kind === 'repeat' && node.max >= MANY_ROUNDS)) return [];
  return [...compiledLoops(root, classesAreChoices)].flatMap(([loop, compiled]) =>
    loop.max >= MANY_ROUNDS && loop.body.maxLength > 0 && mayGrow(loop, compiled) ? loop : [],
  );
}

function soonestOverflow(pattern: Pattern): Overflow | undefined {
  const budget = new Budget(WORK);
  const { root, unicode } = pattern;
  const sampler = new Sampler([root], unicode, new Budget(Infinity));
  // On Latin-1 text, V8 leaves out the parts that could only match another.
  const needsWide = someNode(root, (node) => node.kind === 'chars' && node.set[0] > 0xff);
  let soonest: Overflow | undefined;
  for (const isWide of needsWide ? [true] : unicode ? [false, true] : [false]) {
    const classesAreChoices = isWide && unicode;
    const loops = compiledLoops(root, classesAreChoices);
    for (const loop of growingLoops(pattern, classesAreChoices)) {
      const copies = FEW_COPIES + largestCountOutside(root, loop);
      const attacks = budget.attempt(WORK / 10, (share) => attacksOn(loop, root, sampler, isWide, share));
      for (const attack of attacks ?? []) {
        if (!isWide && /[^\0-\xff]/.test(attackString(attack, 1)) && unicode) continue;
        const [fewer, more] = [copies, copies + FEW_COPIES].map((size) =>
          entriesOf(loop, { pattern, loops, text: attackString(attack, size), classesAreChoices }, budget),
        );
        const size = roundedUp((CAPACITY * FEW_COPIES) / (more - fewer));
        const chars = roundedUp(size * attack.pumps[0].pump.length);
        if (more <= fewer || size > loop.max || chars >= (soonest?.chars ?? Infinity)) continue;
        soonest = { growth: 'overflows', attack, size, chars, hotspots: [{ start: loop.start, end: loop.end }] };
      }
    }
  }
  return soonest;
}

/** The plainest first. */
function attacksOn(loop: Repeat, root: Node, sampler: Sampler, isWide: boolean, budget: Budget): Attack[] {
  const before = nodesBefore(root, loop)!.filter((node) => node.kind !== 'look' || (node.behind && !node.negate));
  const attacks = new Map<string, Attack>();
  for (let i = 0; i < SAMPLES; i++) {
    const write = (node: Node): string => {
      budget.spend(node.size);
      return sampler.sample({ path: node.kind === 'look' ? [node.body] : [node] }, i < SAMPLES / 2);
    };
    const [prefix, pump] = [before.map(write).join(''), write(loop.body)];
    const suffix = isWide && !/[^\0-\xff]/.test(prefix + pump) ? WIDE_CHAR : '';
    if (pump !== '') attacks.set(JSON.stringify([prefix, pump]), { pumps: [{ prefix, pump }], suffix });
  }
  return [...attacks.values()];
}

/** What a path matches on its way to the target. */
function nodesBefore(node: Node, target: Node): Node[] | undefined {
  if (node === target) return [];
  const children = childrenOf(node);
  for (const [index, child] of children.entries()) {
    const inner = nodesBefore(child, target);
    if (inner) return node.kind === 'sequence' ? [...children.slice(0, index), ...inner] : inner;
  }
  return undefined;
}

/** A count can let short texts through and stop long ones, as `(?=.{1,254}$)` does, so the sizes must lie past it. */
function largestCountOutside(root: Node, loop: Repeat): number {
  let largest = 0;
  forEachNode(root, (node) => {
    if (node.kind !== 'repeat' || (node !== loop && node.start >= loop.start)) return;
    largest = Math.max(largest, node.max < MANY_ROUNDS ? node.max : node.min);
  });
  return largest;
}

/** To two digits. */
function roundedUp(value: number): number {
  const unit = 10 ** (Math.floor(Math.log10(value)) - 1);
  return Math.ceil(value / unit) * unit;
}
