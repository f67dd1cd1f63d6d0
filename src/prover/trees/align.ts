import type { Node } from '../../pattern/ir.js';

/** Lists of nodes that stand in the same place in the two patterns. */
export interface Run {
  a: readonly Node[];
  b: readonly Node[];
  same: boolean;
}

const MAX_TABLE = 10_000;

/** Cuts two lists into runs that are the same and runs that differ, by their longest common subsequence. */
export function align(a: readonly Node[], b: readonly Node[]): Run[] {
  const shorter = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shorter && a[head] === b[head]) head++;
  while (head + tail < shorter && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  const runs: Run[] = [
    { a: a.slice(0, head), b: b.slice(0, head), same: true },
    ...alignMiddle(a.slice(head, a.length - tail), b.slice(head, b.length - tail)),
    { a: a.slice(a.length - tail), b: b.slice(b.length - tail), same: true },
  ];
  return runs.filter((run) => run.a.length + run.b.length > 0);
}

function alignMiddle(a: readonly Node[], b: readonly Node[]): Run[] {
  if (a.length * b.length > MAX_TABLE) return [{ a, b, same: false }];
  const common = Array.from({ length: a.length + 1 }, () => new Array<number>(b.length + 1).fill(0));
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      common[i][j] = a[i] === b[j] ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
    }
  }
  const runs: { a: Node[]; b: Node[]; same: boolean }[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const same = a[i] === b[j];
    if (runs.at(-1)?.same !== same) runs.push({ a: [], b: [], same });
    const run = runs.at(-1)!;
    const takesA = same || j === b.length || (i < a.length && common[i + 1][j] >= common[i][j + 1]);
    if (takesA) run.a.push(a[i++]);
    if (same || !takesA) run.b.push(b[j++]);
  }
  return runs;
}
