// Statements to the code of a loop's model. Every `break`, `continue` and `return` becomes a jump to the end of a block.
import type * as ESTree from 'estree';
import type { Code } from '../../../loops/model.js';
import { child, children, isFunction, isLoop, rangeOf, type Node, type Path } from '../syntax/ast.js';
import { assign, not, UNDEFINED } from './expressions.js';
import type { Lowering } from './lowering.js';

export function lowerStatement(lowering: Lowering, path: Path): Code {
  return lowering.nested(() => codeOf(lowering, path));
}

export function lowerBody(lowering: Lowering, fn: Path, parameters: readonly string[]): Code {
  const body = child(fn, 'body');
  const given = children(fn, 'params').map((each, i) => assign(lowering, each, ['get', parameters[i]]));
  if (body.node.type !== 'BlockStatement')
    return ['block', labelOf('end', fn.node), ...given, lowering.expression(body)];
  return ['block', labelOf('end', fn.node), ...given, ...statementsOf(lowering, body), UNDEFINED];
}

/** One round of a `while`, `do` or `for` loop. */
export function lowerRound(lowering: Lowering, loop: Path): Code {
  const node = loop.node as ESTree.ForStatement | ESTree.WhileStatement | ESTree.DoWhileStatement;
  const isAlways = !node.test || (node.test.type === 'Literal' && !!node.test.value);
  const test: Code[] = isAlways ? [] : [unless(lowering.part(loop, 'test'), jumpTo('end', node))];
  const update = 'update' in node && node.update ? [lowering.part(loop, 'update')] : [];
  const body = bodyOf(lowering, loop);
  return node.type === 'DoWhileStatement' ? ['block', '', body, ...test] : ['block', '', ...test, body, ...update];
}

export function lowerStart(lowering: Lowering, loop: Path): Code {
  const { init } = loop.node as ESTree.ForStatement;
  if (!init) return UNDEFINED;
  return init.type === 'VariableDeclaration'
    ? lowerStatement(lowering, child(loop, 'init'))
    : lowering.part(loop, 'init');
}

export function unless(test: Code, code: Code): Code {
  return ['if', not(test), code, UNDEFINED];
}

export function jumpTo(place: 'end' | 'next', target: Node, value = UNDEFINED): Code {
  return ['jump', labelOf(place, target), value];
}

function labelOf(place: 'end' | 'next', node: Node): string {
  return `${place} of ${node.type} ${rangeOf(node).start}`;
}

function bodyOf(lowering: Lowering, loop: Path): Code {
  return ['block', labelOf('next', loop.node), ...statementsOf(lowering, child(loop, 'body'))];
}

function statementsOf(lowering: Lowering, body: Path): Code[] {
  return (body.node.type === 'BlockStatement' ? children(body, 'body') : [body]).map((each) =>
    lowerStatement(lowering, each),
  );
}

function enclosing(path: Path, isTarget: (node: Node) => boolean): Node {
  while (!isTarget(path.node) && path.parent !== path) path = path.parent;
  return path.node;
}

function codeOf(lowering: Lowering, path: Path): Code {
  const { node } = path;
  const statement = (key: string): Code => lowerStatement(lowering, child(path, key));
  const end = labelOf('end', node);
  switch (node.type) {
    case 'ExpressionStatement':
      return lowering.part(path, 'expression');
    case 'VariableDeclaration':
      return ['block', '', ...children(path, 'declarations').map((each) => declare(lowering, each, node.kind))];
    case 'ExportNamedDeclaration':
      return node.declaration ? statement('declaration') : UNDEFINED;
    case 'BlockStatement':
      return ['block', '', ...statementsOf(lowering, path)];
    case 'LabeledStatement':
      return ['block', end, statement('body')];
    case 'IfStatement':
      return [
        'if',
        lowering.part(path, 'test'),
        statement('consequent'),
        node.alternate ? statement('alternate') : UNDEFINED,
      ];
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'ForStatement':
      return ['block', end, lowerStart(lowering, path), ['loop', lowerRound(lowering, path)]];
    case 'ForOfStatement':
    case 'ForInStatement':
      return ['block', end, ...lowerEach(lowering, path)];
    case 'SwitchStatement':
      return ['block', end, ...lowerSwitch(lowering, path)];
    case 'BreakStatement':
    case 'ContinueStatement': {
      const isBreak = node.type === 'BreakStatement';
      const target = enclosing(path, (outer) =>
        node.label
          ? outer.type === 'LabeledStatement' && outer.label.name === node.label.name
          : isLoop(outer) || (isBreak && outer.type === 'SwitchStatement'),
      );
      return isBreak
        ? jumpTo('end', target)
        : jumpTo('next', target.type === 'LabeledStatement' ? target.body : target);
    }
    case 'ReturnStatement':
      return jumpTo('end', enclosing(path, isFunction), node.argument ? lowering.part(path, 'argument') : UNDEFINED);
    case 'ThrowStatement':
      return ['throw'];
    case 'TryStatement': {
      const caught: Code = node.handler ? lowerStatement(lowering, child(child(path, 'handler'), 'body')) : UNDEFINED;
      return [
        'block',
        '',
        statement('block'),
        ['if', ['unknown'], caught, UNDEFINED],
        node.finalizer ? statement('finalizer') : UNDEFINED,
      ];
    }
    case 'WithStatement':
      return ['throw'];
    default:
      return UNDEFINED;
  }
}

/** A `var` without a value keeps the one that it has. */
function declare(lowering: Lowering, declarator: Path, kind: string): Code {
  const id = child(declarator, 'id');
  if ((declarator.node as ESTree.VariableDeclarator).init)
    return assign(lowering, id, lowering.part(declarator, 'init'));
  return kind === 'var' && isLoop(enclosing(declarator, (node) => isLoop(node) || isFunction(node)))
    ? UNDEFINED
    : assign(lowering, id, UNDEFINED);
}

function lowerEach(lowering: Lowering, loop: Path): Code[] {
  const [list, index] = [lowering.fresh(), lowering.fresh()];
  const left = child(loop, 'left');
  const target = left.node.type === 'VariableDeclaration' ? child(children(left, 'declarations')[0], 'id') : left;
  const items = lowering.part(loop, 'right');
  const round: Code[] = [
    unless(['operator', '<', ['get', index], ['member', ['get', list], ['value', 'length']]], jumpTo('end', loop.node)),
    assign(lowering, target, ['member', ['get', list], ['get', index]]),
    ['set', index, ['operator', '+', ['get', index], ['value', 1]]],
    bodyOf(lowering, loop),
  ];
  const isOverItems = loop.node.type === 'ForOfStatement';
  return [
    ['set', list, isOverItems ? items : ['block', '', items, ['unknown']]],
    ['set', index, ['value', 0]],
    ['loop', ['block', '', ...round]],
  ];
}

/** The number of the case to start at is worked out first. Each case from there on then runs. */
function lowerSwitch(lowering: Lowering, path: Path): Code[] {
  const [value, start] = [lowering.fresh(), lowering.fresh()];
  const cases = children(path, 'cases') as Path<ESTree.SwitchCase>[];
  const otherwise = cases.findIndex(({ node }) => !node.test);
  const chosen = cases.reduceRight<Code>(
    (later, each, i) =>
      each.node.test
        ? ['if', ['operator', '===', ['get', value], lowering.part(each, 'test')], ['value', i], later]
        : later,
    ['value', otherwise < 0 ? cases.length : otherwise],
  );
  const bodies = cases.map((each, i): Code => {
    const statements = children(each, 'consequent').map((statement) => lowerStatement(lowering, statement));
    return ['if', ['operator', '<=', ['get', start], ['value', i]], ['block', '', ...statements], UNDEFINED];
  });
  return [['set', value, lowering.part(path, 'discriminant')], ['set', start, chosen], ...bodies];
}
