// Which node does a variable stand for? Each assignment gives it a new one, and branches merge theirs, so that order
// and guards survive. This is static single assignment, built as the code is read (Braun and others, CC 2013).
// A function may run at any time, so what it shares with the one round it may hold any value that was ever assigned.
import { Block } from './blocks.js';
import type { Writer } from './writer.js';

/** The function that is being lowered. */
export interface Frame {
  index: number;
  outer: Frame | undefined;
  block: Block;
  /** The head of the innermost loop. */
  loop?: Block;
  /** A declaration can be called before any check that stands above it. */
  isHoisted: boolean;
  /** The `try` statements that are open, each with the assignments in it. */
  attempts: [Variable, number][][];
}

export interface Variable {
  home: Frame;
  isConstant: boolean;
  isParameter?: true;
  isImport?: true;
  /** All that is ever assigned. */
  values: number[];
  /** Its nodes in its own function. */
  versions: number[];
  /** What may be assigned at any time. */
  strays: number[];
  /** Its nodes in other functions, each with the one that it had when that function was made. */
  captures: [node: number, seen: number][];
}

export interface Scope {
  variables: Map<string, Variable>;
  outer: Scope | undefined;
}

export class Variables {
  scope: Scope = { variables: new Map(), outer: undefined };
  frame: Frame = { index: 0, outer: undefined, block: new Block([]), isHoisted: false, attempts: [] };
  private readonly shared = new Set<Variable>();

  constructor(private readonly out: Writer) {}

  open(): void {
    this.scope = { variables: new Map(), outer: this.scope };
  }

  close(): void {
    this.scope = this.scope.outer!;
  }

  declare(name: string, isConstant: boolean): Variable {
    const { variables } = this.scope;
    if (!variables.has(name))
      variables.set(name, { home: this.frame, isConstant, values: [], versions: [], strays: [], captures: [] });
    return variables.get(name)!;
  }

  find(name: string): Variable | undefined {
    for (let scope: Scope | undefined = this.scope; scope; scope = scope.outer) {
      const variable = scope.variables.get(name);
      if (variable) return variable;
    }
    return undefined;
  }

  read(variable: Variable): number {
    const { frame } = this;
    const { home, versions, isConstant } = variable;
    const isSettled = versions.length === 1 && (isConstant || (home === frame && !frame.loop));
    return isSettled && variable.captures.length === 0 ? versions[0] : this.readIn(variable, frame.block, frame);
  }

  assign(variable: Variable, given: number): void {
    const { frame, out } = this;
    // `undefined` has no node, and without one a variable that may lack its value would pass for a constant.
    const value = given || (variable.isConstant ? 0 : out.node());
    variable.values.push(value);
    // Each round assigns anew.
    if (frame.loop && !variable.isConstant) variable.values.push(value);
    if (variable.home !== frame) this.stray(variable, value);
    const isOwn = variable.isConstant || (variable.isParameter && variable.versions.length === 0);
    const version = isOwn ? value : out.copy(out.node(), value);
    for (const attempt of frame.attempts) attempt.push([variable, version]);
    this.narrow(variable, version);
  }

  /** From here on, the variable has this node. */
  narrow(variable: Variable, version: number): void {
    const { frame } = this;
    (frame.block.versions ??= new Map()).set(variable, version);
    if (variable.home === frame) variable.versions.push(version);
    else this.capture(variable, version, -1);
  }

  stray(variable: Variable, value: number): void {
    variable.strays.push(value);
    this.shared.add(variable);
  }

  /** A node for all that the variable ever holds. */
  always(variable: Variable): number {
    return this.capture(variable, this.out.node(), 0);
  }

  /** The ends of a loop's rounds are known now. */
  seal(head: Block, ends: readonly Block[]): void {
    const { waiting } = head;
    head.waiting = undefined;
    head.before.push(...ends.filter(({ isDead }) => !isDead));
    for (const [variable, merged] of waiting!) {
      for (const block of head.before) this.out.copy(merged, this.readIn(variable as Variable, block, this.frame));
    }
  }

  finish(): void {
    const { out } = this;
    for (const { values, versions, strays, captures, isConstant } of this.shared) {
      const isFixed = isConstant || (values.length < 2 && strays.length === 0);
      const stray = out.either(strays);
      const any = out.either([...values, stray]);
      if (!isConstant) for (const version of versions) out.copy(version, stray);
      for (const [node, seen] of captures) if (!isFixed || seen >= 0) out.copy(node, isFixed && seen > 0 ? seen : any);
    }
  }

  private capture(variable: Variable, node: number, seen: number): number {
    variable.captures.push([node, seen]);
    this.shared.add(variable);
    return node;
  }

  private readIn(variable: Variable, last: Block, frame: Frame): number {
    let block = last;
    while (block.before.length === 1 && !block.waiting && !block.versions?.has(variable)) block = block.before[0];
    let version = block.versions?.get(variable);
    if (version !== undefined) return version;

    const remember = (node: number): number => ((block.versions ??= new Map()).set(variable, node), node);
    if (block.before.length === 0) {
      if (variable.home === frame || block.isDead) return 0;
      const seen = frame.isHoisted ? 0 : this.readIn(variable, frame.outer!.block, frame.outer!);
      const known = variable.isConstant && (seen || variable.values[0]);
      return remember(known || this.capture(variable, this.out.node(), seen));
    }
    if (variable.isConstant && block.waiting) return remember(this.readIn(variable, block.before[0], frame));
    // The node of a merge belongs to the function that it is in, which may lie round the one that asks.
    const { owner } = this.out;
    this.out.owner = frame.index;
    if (block.waiting) block.waiting.set(variable, (version = remember(this.out.node())));
    else if (block instanceof LoopHead) {
      version = remember(this.out.node());
      for (const each of block.before) this.out.copy(version, this.readIn(variable, each, frame));
    } else
      version = remember(
        this.out.either(block.before.map((each) => this.readIn(variable, each, frame) || this.out.node())),
      );
    this.out.owner = owner;
    return version;
  }
}

/** A read that gets here may come round again, so its node is made before those of the blocks before it are asked for. */
export class LoopHead extends Block {
  constructor(entry: Block) {
    super([entry], entry.checks, entry.isDead);
    this.waiting = new Map();
  }
}
