// What does the code do with a regex? Each place that its value flows to is read alone, and the most demanding wins.
import type * as ESTree from 'estree';
import { defaultUse, type Use } from '../../../pattern/types.js';
import { carefulUsage } from '../../site.js';
import type { Usage } from '../../types.js';
import { callOf, isWritten, keyOf, methodOf, numberOf, wrapped, type Node, type Path } from '../syntax/ast.js';
import { isOnlyTested, mayIterate } from './call-context.js';
import type { Constructors } from './constructors.js';
import { flowOf } from './flow.js';
import { isGivenToRe2 } from './libraries.js';
import type { Scopes } from '../syntax/scope.js';

/** What one place does with the regex. */
type Demand =
  | { kind: 'run'; use: Use; input: Node | undefined; call: Path; keepsPlace?: boolean }
  | { kind: 'text' | 'flags' | 'seek' | 'nothing' | 'escape' };

export interface UsageContext {
  scopes: Scopes;
  constructors: Constructors;
}

const RANK: Record<Use, number> = { test: 0, exec: 1, repeat: 2 };
const FLAG_MEMBERS = new Set([
  ...['flags', 'dotAll', 'global', 'hasIndices', 'ignoreCase', 'multiline', 'sticky', 'unicode', 'unicodeSets'],
]);

function most(a: Use, b: Use): Use {
  return RANK[a] >= RANK[b] ? a : b;
}

/** `partOnly` here says that only its text is read. Whether that goes into a known pattern is for the caller to say. */
export function usageOf(regex: Path, flags: string, context: UsageContext): Usage {
  const { scopes } = context;
  const { uses, reach, stored } = flowOf([regex], scopes);
  if (reach === 'private' && uses.length > 0 && uses.every((use) => isGivenToRe2(use, scopes))) {
    return { ...carefulUsage(flags), sourceObserved: true, partOnly: true, isForRe2: true };
  }
  const demands = uses.map((use) => demandOf(use, flags, context));
  const has = (kind: Demand['kind']): boolean => demands.some((demand) => demand.kind === kind);
  const sourceObserved = has('text');
  const runs = demands.filter((demand) => demand.kind === 'run');
  const careful: Usage = { ...carefulUsage(flags), use: 'repeat', sourceObserved };
  // A rewrite that finds the same from every start also matches the same at each, so it serves any sticky use too.
  if (flags.includes('y') && runs.some(({ call }) => methodOf(call.node)?.name === 'split')) {
    return { ...careful, ignoresSticky: true };
  }
  if (reach === 'exported' || has('escape')) return careful;

  const isStateful = /[gy]/.test(flags);
  const usage: Usage = {
    use: runs.length > 0 ? 'test' : defaultUse(flags),
    observed: context.constructors.readsLastMatch ? 'exec' : 'test',
    anyStart: isStateful && (has('seek') || reach === 'maybe'),
    flagsObserved: sourceObserved || has('flags'),
    sourceObserved,
    partOnly: sourceObserved && runs.length === 0,
  };
  for (const { use, input, call, keepsPlace } of runs) {
    usage.use = most(usage.use, use);
    if (keepsPlace && isStateful && stored) {
      // The next run starts where this match ended, whatever its input.
      usage.anyStart = true;
      usage.observed = most(usage.observed, 'exec');
      if (has('seek') || mayIterate(call, input, regex.node, scopes)) usage.use = 'repeat';
    }
  }
  if (reach === 'maybe') usage.observed = most(usage.observed, defaultUse(flags));
  usage.observed = most(usage.observed, usage.use);
  return usage;
}

/** For a string that `match`, `matchAll` or `search` compiles. */
export function usageOfCompiled(call: Path<ESTree.CallExpression>, flags: string, context: UsageContext): Usage {
  const { use } = argumentDemand(call, call.node.arguments[0], flags, context) as Demand & { kind: 'run' };
  return {
    use,
    observed: context.constructors.readsLastMatch ? most(use, 'exec') : use,
    anyStart: false,
    flagsObserved: true,
    sourceObserved: false,
    partOnly: false,
  };
}

export function demandOf({ node: regex, key, parent }: Path, flags: string, context: UsageContext): Demand {
  const { node } = parent;
  switch (node.type) {
    case 'MemberExpression':
      return key === 'object' ? memberDemand(parent as Path<ESTree.MemberExpression>, context) : { kind: 'text' };
    case 'CallExpression':
    case 'NewExpression':
      return argumentDemand(parent as Path<ESTree.CallExpression>, regex, flags, context);
    case 'TemplateLiteral':
      return { kind: parent.key === 'quasi' ? 'escape' : 'text' };
    case 'BinaryExpression':
    case 'AssignmentExpression':
      return { kind: node.operator.startsWith('+') ? 'text' : /^[=!]=$/.test(node.operator) ? 'nothing' : 'escape' };
    default:
      return { kind: 'escape' };
  }
}

function memberDemand(member: Path<ESTree.MemberExpression>, { scopes }: UsageContext): Demand {
  const name = keyOf(member.node) ?? '';
  const call = callOf(member);
  if (call && (name === 'test' || name === 'exec')) {
    const use = name === 'test' || isOnlyTested(call, scopes) ? 'test' : 'exec';
    return { kind: 'run', use, input: call.node.arguments.at(0), call, keepsPlace: true };
  }
  if (name === 'source' || name === 'toString') return { kind: 'text' };
  if (FLAG_MEMBERS.has(name)) return { kind: 'flags' };
  if (name !== 'lastIndex') return { kind: 'escape' };

  const { node } = wrapped(member).parent;
  const isReset = node.type === 'AssignmentExpression' && node.operator === '=' && numberOf(node.right) === 0;
  return { kind: isWritten(member) && !isReset ? 'seek' : 'nothing' };
}

function argumentDemand(call: Path<ESTree.CallExpression>, regex: Node, flags: string, context: UsageContext): Demand {
  const { node } = call;
  const method = methodOf(node);
  if (node.arguments[0] !== regex) return { kind: 'escape' };
  if (context.constructors.calls.has(node) || context.scopes.isGlobal(node.callee, 'String')) return { kind: 'text' };
  if (!method) return { kind: 'escape' };

  const run = (use: Use): Demand => ({
    kind: 'run',
    use,
    input: method.receiver,
    call,
    keepsPlace: use !== 'repeat' && method.name !== 'search',
  });
  switch (method.name) {
    case 'match':
      return run(flags.includes('g') ? 'repeat' : isOnlyTested(call, context.scopes) ? 'test' : 'exec');
    case 'replace':
      return run(defaultUse(flags));
    case 'search':
      return run('exec');
    case 'matchAll':
    case 'replaceAll':
    case 'split':
      return run('repeat');
    default:
      return { kind: 'escape' };
  }
}
