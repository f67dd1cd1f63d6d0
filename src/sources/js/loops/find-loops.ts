// The loops of a script that run a regex, each as a model. A model starts where the loop's function does.
import type * as ESTree from 'estree';
import { REGEX_METHODS } from '../../../loops/built-ins.js';
import { someCode, type Code, type LoopModel } from '../../../loops/model.js';
import { LimitExceeded } from '../../../pattern/limits.js';
import { oncePer } from '../../once.js';
import { inOrder, type Script } from '../script.js';
import { callOf, children, functionOf, isFunction, keyOf, rangeOf, type Node, type Path } from '../syntax/ast.js';
import { lowerExpression, not } from './expressions.js';
import { Lowering } from './lowering.js';
import { jumpTo, lowerBody, lowerRound, lowerStart, lowerStatement, unless } from './statements.js';

export interface RegexInLoop {
  loop: Path;
  model: LoopModel;
  /** The regex's own. */
  index: number;
}

const MAX_STATEMENTS_BEFORE = 60;
const MAX_CALLERS = 100;

/** By the expression that makes the regex. */
export const loopsIn = oncePer((script: Script): ReadonlyMap<Node, RegexInLoop[]> => {
  const found = new Map<Node, RegexInLoop[]>();
  const calls = script.survey.members.flatMap(
    (member) => (REGEX_METHODS.has(keyOf(member.node) ?? '') && callOf(member)) || [],
  );
  const helpers = new Set(calls.flatMap((call) => functionOf(call) ?? []));
  const callers = [...helpers].flatMap((helper) => callsOf(helper, script));
  const loops = new Map([...calls, ...callers].flatMap(loopsRound).map((loop) => [loop.node, loop]));
  for (const loop of inOrder([...loops.values()])) {
    const lowered = lowerLoop(loop, script);
    lowered?.origins.forEach((origin, index) => {
      found.set(origin, [...(found.get(origin) ?? []), { loop, model: lowered.model, index }]);
    });
  }
  return found;
});

/** Within its function. A loop over items runs a regex on each of them, and so is left out. */
function loopsRound(call: Path): Path[] {
  const loops: Path[] = [];
  for (
    let path = call;
    path.parent !== path && !(isFunction(path.node) && path.key !== 'arguments');
    path = path.parent
  ) {
    if (path.key !== 'init' && /^(?:For|While|DoWhile)Statement$/.test(path.parent.node.type)) loops.push(path.parent);
  }
  return loops;
}

/** By its own name, or as a method of `this`. */
function callsOf({ node, parent }: Path, script: Script): Path[] {
  const holder = parent.node;
  const name = holder.type === 'VariableDeclarator' ? holder.id : (node as ESTree.FunctionDeclaration).id;
  const method = 'key' in holder ? keyOf(holder) : undefined;
  let uses: readonly Path[] = [];
  if (method !== undefined)
    uses = script.membersNamed(method).filter((member) => member.node.object.type === 'ThisExpression');
  else if (name?.type === 'Identifier') uses = script.scopes.variableOf(name)?.reads ?? [];
  return uses.slice(0, MAX_CALLERS).flatMap((use) => callOf(use) ?? []);
}

function lowerLoop(loop: Path, script: Script): { model: LoopModel; origins: Node[] } | undefined {
  const home = functionOf(loop) ?? script.survey.root;
  const lowering = new Lowering(script, home, { expression: lowerExpression, body: lowerBody });
  try {
    const round = lowerRound(lowering, loop);
    const before = [...leadUpTo(loop, home, lowering), lowerStart(lowering, loop)];
    const { regexes, functions, constants, origins } = lowering;
    return { model: { regexes, functions, before: [...constants, ...before], round }, origins };
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined;
    throw error;
  }
}

/** The statements and tests on the way from the start of its function. Earlier loops are judged on their own. */
function leadUpTo(loop: Path, home: Path, lowering: Lowering): Code[] {
  const steps: (() => Code)[] = [];
  for (let path = loop; path.node !== home.node; path = path.parent) {
    const { key, parent } = path;
    if (parent.node.type === 'IfStatement' && key !== 'test') {
      const test = (): Code => lowering.part(parent, 'test');
      steps.unshift(() => unless(key === 'consequent' ? test() : not(test()), jumpTo('end', home.node)));
    } else if (Array.isArray((parent.node as unknown as Record<string, unknown>)[key]) && key !== 'cases') {
      const earlier = children(parent, key).filter(({ node }) => rangeOf(node).start < rangeOf(path.node).start);
      steps.unshift(
        ...earlier.slice(-MAX_STATEMENTS_BEFORE).map((statement) => () => lowerStatement(lowering, statement)),
      );
    }
  }
  return steps.map((step) => step()).map((code) => (someCode(code, ([op]) => op === 'loop') ? ['skip', code] : code));
}
