// What is the value of an expression, and where was each character of it written?
// A small evaluator for the constant part of the language. It calls none of the audited code, and gives up on anything
// that it does not know. Branches are explored one by one (see choices.ts), and all work draws on a budget.
import type * as ESTree from 'estree';
import type { MappedText } from '../../mapped-text.js';
import { contains, down, isWrapper, keyOf, rangeOf, unwrap, type Node, type Path } from '../syntax/ast.js';
import { bindingOf } from '../syntax/bindings.js';
import { Choices, MAX_VARIANTS } from './choices.js';
import type { Constructors } from '../uses/constructors.js';
import { foldCall } from './calls.js';
import { foldFunction } from './functions.js';
import { foldComparison, foldSum, foldUnary } from './operators.js';
import { foldArray, foldObject, memberOf } from './objects.js';
import { readFlags, readQuasis, readRegex, readString } from './literals.js';
import { changesOf, type Changes } from '../uses/mutation.js';
import { RAW_TEMPLATE, TEMPLATE } from '../literals/quoting.js';
import { partQuoting } from '../literals/regex-literal.js';
import type { Scopes, Variable } from '../syntax/scope.js';
import {
  isNullish,
  isTruthy,
  joinTexts,
  NotConstant,
  referTo,
  sizeOf,
  textValue,
  toText,
  UNDEFINED,
  type Value,
} from './values.js';

const MAX_DEPTH = 400;
const MAX_WORK_PER_PATTERN = 1_000_000;
const MAX_WORK_PER_FILE = 4_000_000;

/** The variables of one call of a helper function, or those of the file. */
export interface Frame {
  values: Map<Variable, Value>;
  call?: { callee: Node; outer: Frame };
}

export interface Folded<T> {
  /** One for each way through the branches that ends in a constant. */
  results: T[];
  /** Why some way does not. */
  failure?: NotConstant;
}

export class Folder {
  private readonly choices = new Choices();
  private readonly changes = new Map<Node, Changes>();
  private depth = 0;
  private work = 0;
  private workLimit = 0;
  frame: Frame = { values: new Map() };
  /** The regexes whose text went into the result of the current run. */
  regexesRead = new Set<Node>();

  constructor(
    readonly text: string,
    readonly scopes: Scopes,
    readonly constructors: Constructors,
  ) {}

  /** Runs `compute`, which calls `value`, for each way through the branches that it meets. */
  fold<T>(compute: () => T): Folded<T> {
    this.workLimit = Math.min(this.work + MAX_WORK_PER_PATTERN, Math.max(MAX_WORK_PER_FILE, this.work + 1_000));
    let failure: NotConstant | undefined;
    const { results, complete } = this.choices.explore((): T[] => {
      this.frame = { values: new Map() };
      this.regexesRead = new Set();
      try {
        return [compute()];
      } catch (error) {
        if (!(error instanceof NotConstant)) throw error;
        failure ??= error;
        return [];
      }
    });
    if (!complete) failure ??= new NotConstant(`it has more than the limit of ${MAX_VARIANTS} variants`);
    return { results: results.flat(), failure };
  }

  spend(work: number): void {
    this.work += work;
    if (this.work > this.workLimit) throw new NotConstant('putting it together takes more work than the limit allows');
  }

  changesOf(origin: Path): Changes {
    let changes = this.changes.get(origin.node);
    if (!changes) this.changes.set(origin.node, (changes = changesOf(origin, this.scopes)));
    return changes;
  }

  inFrame<T>(frame: Frame, compute: () => T): T {
    const before = this.frame;
    this.frame = frame;
    try {
      return compute();
    } finally {
      this.frame = before;
    }
  }

  /** The same value, which a fix may no longer change. */
  lock(value: Value, via: Node): Value {
    return referTo(value, rangeOf(via), false, (work) => this.spend(work));
  }

  /** The value as a string. `at` is the code that gave it. */
  toText(value: Value, at: Node): MappedText {
    this.noteRead(value);
    return toText(value, at);
  }

  noteRead(value: Value): void {
    if (value.kind === 'regex') this.regexesRead.add(value.origin);
    else if (value.kind === 'array') for (const item of value.items) this.noteRead(item);
  }

  textOf(path: Path): MappedText {
    return this.toText(this.value(path), path.node);
  }

  value(path: Path): Value {
    const value = this.nested(() => this.evaluate(path));
    this.spend(sizeOf(value));
    return value;
  }

  /** Everything that recurses goes through here. */
  nested<T>(compute: () => T): T {
    if (this.depth >= MAX_DEPTH) throw new NotConstant(`its parts are nested deeper than the limit of ${MAX_DEPTH}`);
    this.depth++;
    try {
      return compute();
    } finally {
      this.depth--;
    }
  }

  private evaluate(path: Path): Value {
    const { node } = path;
    if (isWrapper(node)) return this.value(down(path, 'expression', node.expression));
    switch (node.type) {
      case 'Literal':
        return this.literal(node);
      case 'Identifier':
        return this.variable(node);
      case 'TemplateLiteral':
        return this.template(path, node, readQuasis(node, this.text, TEMPLATE));
      case 'TaggedTemplateExpression':
        if (!this.isRawTag(node.tag)) break;
        return this.template(path, node.quasi, readQuasis(node.quasi, this.text, RAW_TEMPLATE));
      case 'BinaryExpression':
        return node.operator === '+' ? foldSum(this, path) : foldComparison(this, path, node);
      case 'UnaryExpression':
        return foldUnary(this, path, node);
      case 'ConditionalExpression': {
        const key = this.holds(down(path, 'test', node.test)) ? 'consequent' : 'alternate';
        return this.value(down(path, key, node[key]));
      }
      case 'LogicalExpression':
        return this.logical(path, node);
      case 'ArrowFunctionExpression':
      case 'FunctionDeclaration':
      case 'FunctionExpression':
        return foldFunction(this, path, node);
      case 'ArrayExpression':
        return foldArray(this, path, node);
      case 'ObjectExpression':
        return foldObject(this, path, node);
      case 'MemberExpression': {
        const object = this.value(down(path, 'object', node.object));
        const key = keyOf(node) ?? this.textOf(down(path, 'property', node.property)).text;
        return memberOf(this, object, key, node);
      }
      case 'CallExpression':
      case 'NewExpression':
        return foldCall(this, path as Path<ESTree.CallExpression>);
    }
    throw new NotConstant(node);
  }

  private literal(node: ESTree.Literal): Value {
    if ('regex' in node && node.regex) {
      const flags = readFlags(node, this.text);
      return {
        kind: 'regex',
        pattern: readRegex(node, this.text, partQuoting(node.regex.pattern, flags)),
        flags,
        origin: node,
      };
    }
    const { value } = node;
    if (typeof value === 'string') return textValue(readString(node, this.text));
    if (typeof value === 'number' || typeof value === 'boolean') return { kind: 'primitive', value };
    if (node.raw === 'null') return { kind: 'primitive', value: null };
    throw new NotConstant(node);
  }

  private variable(node: ESTree.Identifier): Value {
    const variable = this.scopes.variableOf(node);
    if (!variable) {
      if (node.name === 'undefined') return UNDEFINED;
      throw new NotConstant(node);
    }
    let { frame } = this;
    while (frame.call && !contains(frame.call.callee, variable.scope.node)) frame = frame.call.outer;
    const value = frame.values.get(variable) ?? this.inFrame(frame, () => this.bound(variable, node));
    frame.values.set(variable, value);
    const exclusive = variable.reads.length === 1 && variable.reach === 'private';
    return referTo(value, rangeOf(node), exclusive, (work) => this.spend(work));
  }

  private bound(variable: Variable, at: Node): Value {
    const binding = bindingOf(variable);
    if (!binding) throw new NotConstant(at);
    let value = this.value(binding.from);
    if (binding.each) {
      if (value.kind !== 'array' || value.items.length === 0) throw new NotConstant(at);
      value = value.items[this.choices.choose(variable, value.items.length)];
    }
    for (const key of binding.keys) value = this.lock(memberOf(this, value, key, at), at);
    return value;
  }

  private template(path: Path, node: ESTree.TemplateLiteral, quasis: MappedText[]): Value {
    const parent = down(path, 'quasi', node);
    const texts = node.expressions.flatMap((expression, index) => [
      this.textOf(down(parent, 'expressions', expression)),
      quasis[index + 1],
    ]);
    return textValue(joinTexts([quasis[0], ...texts]));
  }

  /** `String.raw`, also as `const r = String.raw` or `const { raw } = String`. */
  private isRawTag(tag: Node): boolean {
    const variable = tag.type === 'Identifier' ? this.scopes.variableOf(tag) : undefined;
    const binding = variable && bindingOf(variable);
    const node = unwrap(binding?.from.node ?? tag);
    if (binding?.keys.length) return binding.keys.join() === 'raw' && this.scopes.isGlobal(node, 'String');
    return node.type === 'MemberExpression' && keyOf(node) === 'raw' && this.scopes.isGlobal(node.object, 'String');
  }

  private logical(path: Path, node: ESTree.LogicalExpression): Value {
    const right = down(path, 'right', node.right);
    if (!this.frame.call && this.choices.choose(node, 2) === 1) return this.value(right);
    const left = this.lock(this.value(down(path, 'left', node.left)), node.left);
    const isKept = node.operator === '??' ? !isNullish(left) : isTruthy(left) === (node.operator === '||');
    return isKept ? left : this.value(right);
  }

  /**
   * In a helper, the arguments must decide a test. Elsewhere both arms are taken, but tests of one fixed variable
   * agree with each other, so that no variant is made up that cannot occur.
   */
  holds(path: Path): boolean {
    if (this.frame.call) return isTruthy(this.value(path));
    const test = path.node;
    const isNegated = test.type === 'UnaryExpression' && test.operator === '!';
    const subject = isNegated ? test.argument : test;
    const variable = subject.type === 'Identifier' && this.scopes.isFixed(subject) && this.scopes.variableOf(subject);
    return (this.choices.choose(variable ? variable.writes : subject, 2) === 0) !== isNegated;
  }
}
