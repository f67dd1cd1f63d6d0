// The control flow of a function, as far as it decides which assignment a read sees and which checks have passed.

/** A check of a member, such as `body.name.length < 9`. */
export interface Check {
  /** The variable that the path starts at, and the keys from there, joined by dots. */
  root: object;
  path: string;
  narrow(value: number): number;
  /** The member may have been changed since. */
  isStale: boolean;
  /** The reads that have relied on it, each with the loop that it is in. */
  reads: { raw: number; narrowed: number; loop: Block | undefined }[];
  loop: Block | undefined;
  /** The checks before it. */
  rest: Check | undefined;
}

export class Block {
  /** The node that each variable has at the end of the block so far. */
  versions?: Map<object, number>;
  /** At the head of a loop whose end is still to come: the variables that were read, each with its node. */
  waiting?: Map<object, number>;

  constructor(
    readonly before: Block[],
    public checks?: Check,
    readonly isDead = false,
  ) {}

  next(): Block {
    return new Block([this], this.checks, this.isDead);
  }
}

export function deadBlock(): Block {
  return new Block([], undefined, true);
}

/** `either` merges what the checks of different branches make of a value. */
export function joinBlocks(blocks: readonly Block[], either: (nodes: number[]) => number): Block {
  const live = blocks.filter(({ isDead }) => !isDead);
  if (live.length < 2) return live[0]?.next() ?? deadBlock();
  if (live.every(({ checks }) => checks === live[0].checks)) return new Block(live, live[0].checks);

  const lists = live.map(({ checks }) => listOf(checks));
  let checks = lists[0].find((check) => lists.every((list) => list.includes(check)));
  const own = lists.map((list) => list.slice(0, checks && list.indexOf(checks)).filter(({ isStale }) => !isStale));
  for (const { root, path, loop } of new Map(own[0].map((check) => [check.path, check])).values()) {
    const chains = own.map((list) => list.filter((check) => check.root === root && check.path === path));
    if (chains.some(({ length }) => length === 0)) continue;
    const narrow = (value: number): number =>
      either(chains.map((chain) => chain.reduceRight((node, check) => check.narrow(node), value)));
    checks = { root, path, narrow, isStale: false, reads: [], loop, rest: checks };
  }
  return new Block(live, checks);
}

/** The latest comes first. */
export function listOf(checks: Check | undefined): Check[] {
  const list: Check[] = [];
  for (let check = checks; check; check = check.rest) list.push(check);
  return list;
}
