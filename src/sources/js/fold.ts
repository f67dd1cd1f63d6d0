// What is the value of an expression, and where was each character of it written?
// A small evaluator for the constant part of the language. It calls none of the audited code, and gives up on anything
// that it does not know. Branches are explored one by one (see choices.ts), and all work draws on a budget.
import type * as ESTree from 'estree';
import type { MappedText } from '../mapped-text.js';
import { down, isWrapper, keyOf, numberOf, rangeOf, unwrap, type Node, type Path } from './ast.js';
import { bindingOf } from './bindings.js';
import { Choices, MAX_VARIANTS } from './choices.js';
import type { Constructors } from './constructor.js';
import { foldCall } from './fold-calls.js';
import { foldArray, foldObject, memberOf } from './fold-members.js';
import { readQuasis, readRegex, readString } from './literals.js';
import { changesOf, type Changes } from './mutation.js';
import { RAW_TEMPLATE, TEMPLATE } from './quoting.js';
import { partQuoting } from './regex-literal.js';
import type { Scopes, Variable } from './scope.js';
import { joinTexts, NotConstant, referTo, sizeOf, textValue, toText, UNDEFINED, type Value } from './values.js';

const MAX_DEPTH = 200;
const MAX_WORK_PER_PATTERN = 1_000_000;
const MAX_WORK_PER_FILE = 20_000_000;

export interface Folded<T> {
  /** One for each way through the branches that ends in a constant. */
  results: T[];
  /** Why some way does not. */
  failure?: NotConstant;
}

export class Folder {
  private readonly choices = new Choices();
  private readonly changes = new Map<Node, Changes>();
  private values = new Map<Variable, Value>();
  private depth = 0;
  private inCallback = 0;
  private work = 0;
  private workLimit = 0;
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
      this.values = new Map();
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

  /** Folds `body` with a callback's parameter set to a value. */
  valueWith(parameter: ESTree.Identifier, argument: Value, body: Path): Value {
    const variable = this.scopes.variableOf(parameter);
    if (variable?.writes.length !== 1) throw new NotConstant(parameter);
    this.values.set(variable, this.lock(argument, parameter));
    // Each element may take another branch, which one answer for each question cannot follow.
    this.inCallback++;
    try {
      return this.lock(this.value(body), body.node);
    } finally {
      this.inCallback--;
      this.values.delete(variable);
    }
  }

  /** The same value, which a fix may no longer change. */
  lock(value: Value, via: Node): Value {
    return referTo(value, rangeOf(via), false, (work) => this.spend(work));
  }

  textOf(path: Path): MappedText {
    const value = this.value(path);
    if (value.kind === 'regex') this.regexesRead.add(value.origin);
    return toText(value, path.node);
  }

  value(path: Path): Value {
    if (this.depth >= MAX_DEPTH) throw new NotConstant(`its parts are nested deeper than the limit of ${MAX_DEPTH}`);
    this.depth++;
    try {
      const value = this.evaluate(path);
      this.spend(sizeOf(value));
      return value;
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
        if (node.operator === '+') return this.sum(path);
        break;
      case 'UnaryExpression':
        if (node.operator === 'void') return UNDEFINED;
        if (numberOf(node) !== undefined) return { kind: 'primitive', value: numberOf(node) };
        break;
      case 'ConditionalExpression': {
        const key = this.holds(node.test) ? 'consequent' : 'alternate';
        return this.value(down(path, key, node[key]));
      }
      case 'LogicalExpression':
        return this.logical(path, node);
      case 'SequenceExpression':
        return this.value(down(path, 'expressions', node.expressions.at(-1)!));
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
      const { flags } = node.regex;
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
    let value = this.values.get(variable);
    if (!value) {
      const binding = bindingOf(variable);
      if (!binding) throw new NotConstant(node);
      value = this.value(binding.from);
      if (binding.each) {
        if (value.kind !== 'array' || value.items.length === 0) throw new NotConstant(node);
        value = value.items[this.choices.choose(variable, value.items.length)];
      }
      for (const key of binding.keys) value = this.lock(memberOf(this, value, key, node), node);
      this.values.set(variable, value);
    }
    const exclusive = variable.reads.length === 1 && variable.reach === 'private';
    return referTo(value, rangeOf(node), exclusive, (work) => this.spend(work));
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

  /** A chain of `+` leans left, and is read in a loop however long it is. */
  private sum(path: Path): Value {
    const operands: Path[] = [];
    while (path.node.type === 'BinaryExpression' && path.node.operator === '+') {
      operands.push(down(path, 'right', path.node.right));
      path = down(path, 'left', path.node.left);
    }
    let first = this.value(path);
    const texts: MappedText[] = [];
    for (const operand of operands.reverse()) {
      const value = this.value(operand);
      for (const side of [first, value]) if (side.kind === 'regex') this.regexesRead.add(side.origin);
      if (texts.length === 0 && first.kind === 'primitive' && value.kind === 'primitive') {
        first = { kind: 'primitive', value: Number(first.value) + Number(value.value) };
      } else texts.push(toText(value, operand.node));
    }
    return texts.length === 0 ? first : textValue(joinTexts([toText(first, path.node), ...texts]));
  }

  private logical(path: Path, node: ESTree.LogicalExpression): Value {
    const right = down(path, 'right', node.right);
    if (this.choose(node) === 1) return this.value(right);
    const left = this.lock(this.value(down(path, 'left', node.left)), node.left);
    const plain = left.kind === 'text' ? left.text.text : left.kind === 'primitive' ? left.value : true;
    const isKept = node.operator === '??' ? plain !== undefined && plain !== null : !plain === (node.operator === '&&');
    return isKept ? left : this.value(right);
  }

  /** Tests of one fixed variable agree with each other, so no variant is made up that cannot occur. */
  private holds(test: Node): boolean {
    const isNegated = test.type === 'UnaryExpression' && test.operator === '!';
    const subject = isNegated ? test.argument : test;
    const variable = subject.type === 'Identifier' && this.scopes.isFixed(subject) && this.scopes.variableOf(subject);
    return (this.choose(subject, variable ? variable.writes : subject) === 0) !== isNegated;
  }

  private choose(at: Node, question: object = at): number {
    if (this.inCallback > 0) throw new NotConstant(at);
    return this.choices.choose(question, 2);
  }
}
