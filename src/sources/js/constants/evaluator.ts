// The state of a small evaluator for the constant part of the language; the other files here say what each kind of
// expression gives. It calls none of the audited code. Branches are explored one by one, and all work draws on a budget.
import type * as ESTree from 'estree';
import type { MappedText } from '../../mapped-text.js';
import { oncePer } from '../../once.js';
import type { Modules, Script, SharedNames } from '../script.js';
import { contains, rangeOf, type Node, type Path } from '../syntax/ast.js';
import type { Scopes, Variable } from '../syntax/scope.js';
import { changesOf, type Changes } from '../uses/mutation.js';
import { Choices, MAX_VARIANTS } from './choices.js';
import { NotConstant, referTo, sizeOf, toText, withoutHoles, type Unknown, type Value } from './values.js';

const MAX_DEPTH = 400;
const MAX_WORK_PER_PATTERN = 1_000_000;
const MAX_WORK_PER_FILE = 4_000_000;

const changesIn: (script: Script) => Map<Node, Changes> = oncePer(() => new Map());

/** The variables of a file, of one call of a helper function, or of one round of a loop. */
export class Frame {
  readonly values = new Map<Variable, Value>();
  /** One question gets one answer in a frame, however often it is asked. */
  readonly answers = new Map<object | string, number>();
  readonly rounds = new Map<Node, Frame[]>();

  constructor(
    readonly script: Script,
    /** `node` is the function or loop, and `outer` the frame round it in the code. */
    readonly inner?: { node: Node; outer: Frame; round?: number },
  ) {}

  /** The frame that a node in this script belongs to. */
  holding(node: Node): Frame {
    return this.inner && !contains(this.inner.node, node) ? this.inner.outer.holding(node) : this;
  }
}

/** What one way through the branches has met. */
export class Run {
  /** The regexes whose text went into the result. */
  readonly regexesRead = new Set<Node>();
  readonly namesRead: SharedNames = new Map();
  /** It has read an object, a kept array, an import or a global, any of which code out of sight may change. */
  isChangeable = false;
  /** Why the result is only a sample of what the code can give, and the choices that give it, in words. */
  sampleOf?: NotConstant;
  readonly choicesMade: string[] = [];
  readonly files = new Map<Script, Frame>();
  /** The imports that are being evaluated, outermost first. */
  readonly importing: { script: Script; name: string | undefined }[] = [];
  /** The reassigned variables whose statements are being followed, with their values so far. */
  readonly following: { variable: Variable; value: Value | undefined }[] = [];
}

export interface Folded<T> {
  /** One for each way through the branches that ends in a value. */
  results: T[];
  /** Why some way does not. */
  failure?: NotConstant;
}

export class Evaluator {
  private readonly choices = new Choices();
  private depth = 0;
  private workLimit = 0;
  work = 0;
  run = new Run();
  frame: Frame;
  /** What the regex that is being folded is assigned to. */
  target?: Node;

  constructor(
    /** The script that is being audited. Text from any other has no place, and cannot be edited. */
    readonly home: Script,
    readonly modules: Modules | undefined,
    private readonly evaluate: (evaluator: Evaluator, path: Path) => Value,
  ) {
    this.frame = this.frameOf(home);
  }

  get script(): Script {
    return this.frame.script;
  }

  get scopes(): Scopes {
    return this.frame.script.scopes;
  }

  /** Runs `compute`, which calls `value`, for each way through the branches that it meets. */
  fold<T>(compute: () => T, maxWork = MAX_WORK_PER_PATTERN): Folded<T> {
    this.workLimit = Math.min(this.work + maxWork, Math.max(MAX_WORK_PER_FILE, this.work + 1_000));
    const failures: NotConstant[] = [];
    const { results, complete } = this.choices.explore((): T[] => {
      this.run = new Run();
      try {
        return [this.inFrame(this.frameOf(this.home), compute)];
      } catch (error) {
        if (!(error instanceof NotConstant)) throw error;
        failures.push(error);
        return [];
      }
    });
    if (!complete) failures.push(new NotConstant(`it has more than the limit of ${MAX_VARIANTS} variants`, 'final'));
    const failure = failures.find(({ obstacle }) => obstacle !== 'impossible');
    return {
      results: results.flat(),
      failure: failure ?? (failures.length === results.length ? failures[0] : undefined),
    };
  }

  frameOf(script: Script): Frame {
    if (!this.run.files.has(script)) this.run.files.set(script, new Frame(script));
    return this.run.files.get(script)!;
  }

  /** Which of `count` branches to take. `at` decides how long the answer holds: for a call, a round or a file. */
  choose(at: Node, count: number, question: object | string = at): number {
    const { answers } = this.frame.holding(at);
    if (!answers.has(question)) answers.set(question, count > 1 ? this.choices.choose(count) : 0);
    return answers.get(question)!;
  }

  spend(work: number): void {
    this.work += work;
    if (this.work > this.workLimit) {
      throw new NotConstant('putting it together takes more work than the limit allows', 'final');
    }
  }

  changesOf(origin: Path): Changes {
    const known = changesIn(this.script);
    if (!known.has(origin.node)) known.set(origin.node, changesOf(origin, this.scopes));
    return this.soFar(known.get(origin.node)!);
  }

  /** In `table[key] = RegExp(table[key])`, the table is read before it is changed. */
  soFar(changes: Changes): Changes {
    return changes.onlyBy && changes.onlyBy === this.target ? { ...changes, open: false } : changes;
  }

  inFrame<T>(frame: Frame, compute: () => T): T {
    const before = this.frame;
    this.frame = frame;
    try {
      return compute();
    } catch (error) {
      if (error instanceof NotConstant) error.script ??= frame.script;
      throw error;
    } finally {
      this.frame = before;
    }
  }

  /** A failure that is kept for later, and so must know its script now. */
  blame(cause: Node | string): NotConstant {
    return Object.assign(new NotConstant(cause), { script: this.script });
  }

  /** The same value, which a fix may no longer change. */
  lock(value: Value, via: Node): Value {
    return referTo(value, rangeOf(via), false, (work) => this.spend(work));
  }

  /** The value as a string, which may have holes. `at` is the code that gave it. */
  toText(value: Value, at: Node): MappedText {
    this.noteRead(value);
    return toText(value, at);
  }

  private isShared(name: ESTree.Identifier): boolean {
    return this.scopes.variableOf(name)?.scope.node.type === 'Program';
  }

  noteName(name: string): void {
    if (!this.run.namesRead.has(name)) this.run.namesRead.set(name, 'value');
  }

  noteRead(value: Value): void {
    if (value.kind === 'regex') this.run.regexesRead.add(value.origin);
    else if (value.kind === 'array') for (const item of value.items) this.noteRead(item);
  }

  /** A piece of a larger string. */
  partOf(path: Path): MappedText {
    return this.toText(this.partial(path), path.node);
  }

  /** A string that must be known whole, such as a key. */
  textOf(path: Path): MappedText {
    return withoutHoles(this.partOf(path));
  }

  value(path: Path): Value {
    const value = this.partial(path);
    if (value.kind === 'unknown') throw value.why;
    return value;
  }

  /** As `value`, but what only a run can know is a value too. */
  partial(path: Path): Value {
    const value = this.orUnknown(path.node, () => this.nested(() => this.evaluate(this, path)));
    this.spend(sizeOf(value));
    const isKept = value.kind === 'object' || (value.kind === 'array' && path.node.type === 'Identifier');
    this.run.isChangeable ||= isKept || this.script !== this.home;
    if (
      path.node.type === 'Identifier' &&
      (value.kind === 'array' || value.kind === 'object') &&
      this.isShared(path.node)
    )
      this.noteName(path.node.name);
    // A reader knows a hole best by the code nearest to the pattern, but not by the name of a helper's parameter.
    const isInHelper = this.frame.inner !== undefined && this.frame.inner.round === undefined;
    return value.kind === 'unknown' && !isInHelper ? { ...value, code: this.script.quote(path.node) } : value;
  }

  orUnknown(at: Node, compute: () => Value): Value {
    try {
      return compute();
    } catch (error) {
      if (!(error instanceof NotConstant) || !error.leavesHole) throw error;
      error.script ??= this.script;
      return this.unknown(at, error);
    }
  }

  unknown(at: Node, why = this.blame(at)): Unknown {
    return { kind: 'unknown', code: this.script.quote(at), why };
  }

  /** Everything that recurses goes through here. */
  nested<T>(compute: () => T): T {
    if (this.depth >= MAX_DEPTH) {
      throw new NotConstant(`its parts are nested deeper than the limit of ${MAX_DEPTH}`, 'final');
    }
    this.depth++;
    try {
      return compute();
    } finally {
      this.depth--;
    }
  }
}
