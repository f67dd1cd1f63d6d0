// Loops, and the other statements that `break` leaves.
import type * as ESTree from 'estree';
import { unwrap, type Node } from '../../sources/js/syntax/ast.js';
import { Key } from '../facts.js';
import { assign } from './assignments.js';
import { deadBlock, type Block } from './blocks.js';
import { branch } from './conditions.js';
import { lastName, type Exit, type Lowering } from './context.js';
import { hoist, lowerVariables } from './declarations.js';
import { LoopHead } from './variables.js';

export type Loop =
  ESTree.ForStatement | ESTree.ForInStatement | ESTree.ForOfStatement | ESTree.WhileStatement | ESTree.DoWhileStatement;

/** `lower` gives the blocks in which the statement ends by itself. */
export function withExit(code: Lowering, kind: Exit['kind'], labels: string[], lower: (exit: Exit) => Block[]): void {
  const exit: Exit = { kind, labels, breaks: [], continues: [] };
  code.body.exits.push(exit);
  const ends = lower(exit);
  code.body.exits.pop();
  code.block = code.join([...ends, ...exit.breaks]);
}

export function lowerJump(code: Lowering, { type, label }: ESTree.BreakStatement | ESTree.ContinueStatement): void {
  const isBreak = type === 'BreakStatement';
  const exit = code.body.exits.findLast(({ kind, labels }) =>
    label ? labels.includes(label.name) : kind === 'loop' || (isBreak && kind === 'switch'),
  );
  exit?.[isBreak ? 'breaks' : 'continues'].push(code.block);
  code.block = deadBlock();
}

export function lowerLoop(code: Lowering, node: Loop, labels: string[], lowerBody: (body: Node) => void): void {
  const { out, variables, body } = code;
  const { frame } = variables;
  const [outerLoop, outerRounds] = [frame.loop, body.rounds];
  const isOverItems = node.type === 'ForInStatement' || node.type === 'ForOfStatement';
  const start = isOverItems ? node.left : node.type === 'ForStatement' ? node.init : undefined;
  const over = isOverItems ? code.value(node.right) : 0;
  variables.open();
  if (start) hoist(code, [start]);
  if (start && !isOverItems)
    void (start.type === 'VariableDeclaration' ? lowerVariables(code, start, start) : code.value(start));

  const item = isOverItems ? out.load(over, node.type === 'ForInStatement' ? Key.Names : Key.Element, node.right) : 0;
  body.rounds = out.either([outerRounds, isOverItems ? item : roundsOf(code, node)]);
  withExit(code, 'loop', labels, (exit) => {
    const head = (frame.loop = new LoopHead(code.block));
    const ends: Block[] = isOverItems ? [head] : [];
    const test = (): void => {
      if (isOverItems || !node.test) return;
      const { whenTrue, whenFalse } = branch(code, node.test);
      ends.push(whenFalse);
      code.block = whenTrue;
    };
    code.block = head.next();
    if (node.type !== 'DoWhileStatement') test();
    if (isOverItems) {
      const target = node.left.type === 'VariableDeclaration' ? node.left.declarations[0].id : node.left;
      assign(code, target, item);
    }
    lowerBody(node.body);
    code.block = code.join([code.block, ...exit.continues]);
    if (node.type === 'DoWhileStatement') test();
    if (node.type === 'ForStatement' && node.update) code.value(node.update);
    variables.seal(head, [code.block]);
    return ends;
  });
  [frame.loop, body.rounds] = [outerLoop, outerRounds];
  variables.close();
}

/** Only a count up to a constant is the program's own. */
function roundsOf(code: Lowering, node: Exclude<Loop, ESTree.ForInStatement | ESTree.ForOfStatement>): number {
  const test = node.type === 'ForStatement' && node.test ? unwrap(node.test) : undefined;
  const counter = node.type === 'ForStatement' && node.update?.type === 'UpdateExpression' && node.update;
  const init = counter && node.init;
  const from =
    init && (init.type === 'VariableDeclaration' ? init.declarations[0].init : 'right' in init && init.right);
  const isCounted =
    from &&
    (from.type === 'Literal' || lastName(from) === 'length') &&
    test?.type === 'BinaryExpression' &&
    test.operator[0] === '<' &&
    test.right.type === 'Literal' &&
    lastName(test.left) === lastName(counter.argument);
  return isCounted ? code.out.primitive(node) : code.out.unknown(test ?? node);
}
