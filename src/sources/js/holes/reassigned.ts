// The value of a variable that is changed by `=`, `+=` or `push`, found by following the statements that do so.
// Branches and loops over constant lists are followed exactly. Any other loop is tried for a few rounds, which gives
// samples of what the code can build.
import type * as ESTree from 'estree';
import { Frame, type Evaluator } from '../constants/evaluator.js';
import { bind, bindParameters, chosenCases, mayJump } from '../constants/functions.js';
import { listedIn } from '../constants/objects.js';
import { attempt, holds, sumOf } from '../constants/operators.js';
import { HOLE_MARK, holesIn, itemsOf, NotConstant, primitive, type Value } from '../constants/values.js';
import {
  argumentOf,
  child,
  children,
  contains,
  functionOf,
  isFunction,
  isLoop,
  methodOf,
  numberOf,
  rangeOf,
  receiverOf,
  unwrapped,
  type Node,
  type Path,
} from '../syntax/ast.js';
import { ITERATORS } from '../syntax/bindings.js';
import type { Name, Variable } from '../syntax/scope.js';
import { changesThrough } from '../uses/mutation.js';

const MAX_ROUNDS = 3;
const MAX_CHANGES = 200;

export interface Changed {
  variable: Variable;
  /** What a caller has given it. */
  initial: Value | undefined;
  pushes: Path[];
  /** Where it is read. */
  at: Name;
  /** The frame that holds the variable. */
  frame: Frame;
}

type Ending = 'next' | 'break' | 'continue' | 'return' | 'reached';

/** A loop statement, or a call such as `forEach` with its callback. */
interface Loop {
  node: Node;
  body: Path;
  list?: Path;
  /** Gives the loop's own variables their values for one round. */
  enter(item: Value, round: number): void;
}

export function followChanges(evaluator: Evaluator, changed: Changed): Value {
  const { following } = evaluator.run;
  const position = following.findIndex(({ variable }) => variable === changed.variable);
  const value = position < 0 ? new Follower(evaluator, changed).follow() : following[position].value;
  if (!value || (position >= 0 && position < following.length - 1)) throw new NotConstant(changed.at.node);
  return value;
}

class Follower {
  private readonly state: { variable: Variable; value: Value | undefined };
  /** The declarators, assignments and calls that change it. */
  private readonly changes: Path[];
  private readonly readIn: Frame;
  private readonly added: string[] = [];
  private target: Node | undefined;
  private loops = 0;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly changed: Changed,
  ) {
    const { variable, initial, pushes, at } = changed;
    this.state = { variable, value: initial };
    this.changes = [
      ...variable.writes.filter(({ key }) => key !== 'params').map(({ parent }) => parent),
      ...pushes,
    ].filter(({ node }) => !this.isInParameters(node));
    this.readIn = evaluator.frame;
    this.target = at.node;
  }

  follow(): Value | undefined {
    const { evaluator, changes } = this;
    const { variable, pushes, frame, at } = this.changed;
    const body = isFunction(variable.scope.node) ? child(variable.scope, 'body') : variable.scope;
    if (changes.length > MAX_CHANGES || !/^(?:Program|BlockStatement|TSModuleBlock)$/.test(body.node.type))
      this.giveUp();
    if (changes.some((change) => this.closureOf(change))) this.giveUp();
    if (pushes.length > 0) this.checkArray();

    // A function or another file may read it at any later time.
    const closure = this.closureOf(at);
    if (closure || !variable.reads.some(({ node }) => node === at.node) || at.parent.node.type === 'ExportSpecifier') {
      this.target = undefined;
      if (closure && changes.some(({ node }) => rangeOf(node).end > rangeOf(closure.node).start)) this.markAsSample();
    }
    evaluator.run.following.push(this.state);
    try {
      const ending = evaluator.inFrame(frame, () => this.runAll(children(body, 'body')));
      if (ending === 'return' && this.target) throw new NotConstant(at.node, 'impossible');
    } finally {
      evaluator.run.following.pop();
    }
    if (this.added.length > 0) {
      evaluator.run.choicesMade.push(`a loop adds ${this.added.join(', then ')} to \`${at.node.name}\``);
    }
    return this.state.value;
  }

  private isInParameters(node: Node): boolean {
    const { node: owner } = this.changed.variable.scope;
    return isFunction(owner) && !contains(owner.body, node);
  }

  /** The outermost function between a place and the variable's scope, other than the callbacks of loops. */
  private closureOf(path: Path): Path | undefined {
    const scope = this.changed.variable.scope.node;
    let closure: Path | undefined;
    for (let fn = functionOf(path); fn && fn.node !== scope && contains(scope, fn.node); fn = functionOf(fn)) {
      if (fn.parent.parent.node.type !== 'ExpressionStatement' || !this.callbackLoop(fn.parent)) closure = fn;
    }
    return closure;
  }

  private checkArray(): void {
    const { variable, pushes } = this.changed;
    const seen = changesThrough(variable.reads, this.evaluator.scopes);
    if (seen.open || seen.writes.size + seen.called.size > 0 || seen.pushes.length !== pushes.length) {
      throw new NotConstant('it is made from an array that may be changed later');
    }
  }

  private giveUp(): never {
    throw new NotConstant(this.changed.at.node);
  }

  private markAsSample(cause: Node | string = this.changed.at.node): void {
    this.evaluator.run.sampleOf ??= this.evaluator.blame(cause);
  }

  private holdsTarget(node: Node | null | undefined): boolean {
    return !!node && !!this.target && contains(node, this.target);
  }

  private changesIn(node: Node): boolean {
    return this.changes.some((change) => contains(node, change.node));
  }

  private runAll(statements: readonly Path[]): Ending {
    this.evaluator.spend((statements.length * this.changes.length) >> 2);
    for (const statement of statements) {
      const ending = this.evaluator.nested(() => this.run(statement));
      if (ending !== 'next') return ending;
    }
    return 'next';
  }

  private run(path: Path): Ending {
    const { node } = path;
    const isChanging = this.changesIn(node);
    if (this.holdsTarget(node) && !isChanging) return 'reached';
    switch (node.type) {
      case 'BreakStatement':
      case 'ContinueStatement':
        return node.label ? this.giveUp() : node.type === 'BreakStatement' ? 'break' : 'continue';
      case 'ThrowStatement':
        throw new NotConstant(node, 'impossible');
      case 'ReturnStatement':
        return isChanging ? this.giveUp() : 'return';
      case 'BlockStatement':
        return this.runAll(children(path, 'body'));
    }
    if (!isChanging && !mayJump(node, this.loops > 0)) return 'next';
    const loop = isLoop(node) ? this.statementLoop(path) : undefined;
    if (loop) return this.runLoop(loop);
    switch (node.type) {
      case 'IfStatement': {
        if (this.changesIn(node.test)) return this.giveUp();
        if (this.holdsTarget(node.test)) return 'reached';
        const taken = this.holdsTarget(node)
          ? this.holdsTarget(node.consequent)
          : holds(this.evaluator, child(path, 'test'));
        return taken || node.alternate ? this.run(child(path, taken ? 'consequent' : 'alternate')) : 'next';
      }
      case 'SwitchStatement': {
        const ending = this.runAll(chosenCases(this.evaluator, path));
        if (ending !== 'reached' && this.holdsTarget(node)) throw new NotConstant(node, 'impossible');
        return ending === 'break' ? 'next' : ending;
      }
      case 'TryStatement':
        if (!this.holdsTarget(node.block)) this.markAsSample();
        return this.run(child(path, 'block'));
      case 'ExportNamedDeclaration':
        return this.run(child(path, 'declaration'));
      case 'VariableDeclaration':
        return this.runAll(children(path, 'declarations'));
      case 'ExpressionStatement': {
        const expression = unwrapped(child(path, 'expression'));
        const callback = this.callbackLoop(expression);
        return callback ? this.runLoop(callback) : this.run(expression);
      }
      case 'SequenceExpression':
        return this.runAll(children(path, 'expressions'));
      default:
        return this.apply(path);
    }
  }

  private apply(path: Path): Ending {
    const { evaluator, state } = this;
    const { node } = path;
    if (this.changes.filter((change) => contains(node, change.node)).some((change) => change.node !== node))
      this.giveUp();
    if (this.holdsTarget(node) && node.type !== 'VariableDeclarator') return 'reached';
    const before = state.value;
    if (node.type === 'VariableDeclarator' || (node.type === 'AssignmentExpression' && node.operator === '=')) {
      const given = unwrapped(child(path, node.type === 'VariableDeclarator' ? 'init' : 'right'));
      const isList = given.node.type === 'ArrayExpression' && this.changed.pushes.length > 0;
      state.value = isList
        ? { kind: 'array', items: listedIn(evaluator, given, 'elements') }
        : evaluator.partial(given);
    } else if (node.type === 'AssignmentExpression' && node.operator === '+=' && before) {
      state.value = sumOf(evaluator, before, node.left, [child(path, 'right')]);
    } else if (node.type === 'CallExpression' && before?.kind === 'array') {
      state.value = { kind: 'array', items: [...itemsOf(before), ...listedIn(evaluator, path, 'arguments')] };
    } else this.giveUp();
    return 'next';
  }

  private runLoop(loop: Loop): Ending {
    const { evaluator } = this;
    const list = loop.list && evaluator.partial(loop.list);
    const items = list?.kind === 'array' ? attempt(() => itemsOf(list)) : undefined;
    const isReadInside = this.holdsTarget(loop.node);
    const reader = this.roundOfReader(loop);
    const outer = evaluator.frame;
    if (!items || (isReadInside && reader === undefined)) this.markAsSample('it grows in a loop');
    const rounds = reader === undefined ? (items?.length ?? 1 + evaluator.choose(loop.node, MAX_ROUNDS)) : reader + 1;

    const { target } = this;
    const frames = outer.rounds.get(loop.node) ?? [];
    outer.rounds.set(loop.node, frames);
    this.loops++;
    let ending: Ending = 'next';
    for (let round = 0; round < rounds && ending !== 'break'; round++) {
      this.target = isReadInside && round < rounds - 1 ? undefined : target;
      const before = this.spelled();
      const isNew = !frames[round];
      frames[round] ??= new Frame(outer.script, { node: loop.node, outer, round });
      ending = evaluator.inFrame(frames[round], () => {
        if (isNew) loop.enter(items?.[round] ?? evaluator.unknown((loop.list ?? loop).node), round);
        return this.run(loop.body);
      });
      const after = this.spelled();
      if (!items && this.loops === 1 && after !== before) {
        this.added.push(`\`${after.startsWith(before) ? after.slice(before.length) : after}\``);
      }
      if (ending === 'reached' || (ending === 'return' && isLoop(loop.node))) break;
    }
    this.loops--;
    this.target = target;
    if (ending !== 'reached' && isReadInside) throw new NotConstant(loop.node, 'impossible');
    return ending === 'reached' || (ending === 'return' && isLoop(loop.node)) ? ending : 'next';
  }

  /** Where the variable is read on behalf of another that grows in the same loop, both are in the same round. */
  private roundOfReader({ node }: Loop): number | undefined {
    for (let { inner } = this.readIn; inner; inner = inner.outer.inner) if (inner.node === node) return inner.round;
    return undefined;
  }

  /** The text so far, with each hole as it is written. */
  private spelled(): string {
    const spell = (value: Value | undefined): string => {
      if (value?.kind === 'array') return value.items.map(spell).join('');
      if (value?.kind !== 'text') return value?.kind === 'unknown' ? `\${${value.code}}` : '';
      const holes = holesIn(value.text);
      return value.text.text.replaceAll(HOLE_MARK, () => `\${${holes.shift()?.code}}`);
    };
    return spell(this.state.value);
  }

  private statementLoop(path: Path): Loop {
    const { evaluator } = this;
    const node = path.node as ESTree.ForStatement | ESTree.ForOfStatement | ESTree.WhileStatement;
    const body = child(path, 'body');
    if (this.changes.some((change) => contains(node, change.node) && !contains(node.body, change.node))) this.giveUp();
    if (this.holdsTarget(node) && !this.holdsTarget(node.body)) this.giveUp();
    const head =
      node.type === 'ForOfStatement' ? 'left' : node.type === 'ForStatement' && node.init ? 'init' : undefined;
    const [declarator] = head ? children(child(path, head), 'declarations') : [];
    if (node.type === 'ForOfStatement') {
      const enter = (item: Value): void => declarator && bind(evaluator, child(declarator, 'id'), item);
      return { node, body, list: child(path, 'right'), enter };
    }
    const update = node.type === 'ForStatement' ? node.update : undefined;
    const isCounting = declarator && update?.type === 'UpdateExpression' && update.operator === '++';
    const start = isCounting ? numberOf((declarator.node as ESTree.VariableDeclarator).init ?? undefined) : undefined;
    const enter = (_: Value, round: number): void =>
      start === undefined ? undefined : bind(evaluator, child(declarator, 'id'), primitive(start + round));
    return { node, body, enter };
  }

  private callbackLoop(call: Path): Loop | undefined {
    const callback = ITERATORS.has(methodOf(call.node)?.name ?? '') ? argumentOf(call, 0) : undefined;
    if (!callback || !isFunction(callback.node) || callback.node.async) return undefined;
    const enter = (item: Value, round: number): void =>
      bindParameters(this.evaluator, callback, [item, primitive(round), this.evaluator.unknown(call.node)]);
    return { node: callback.node, body: child(callback, 'body'), list: receiverOf(call), enter };
  }
}
