// The questions that the checks ask: which ways lead to a regex, which remote text becomes a pattern, and whether
// another file builds on a regex's text. Work is done only for the few sites that are asked about.
import type * as ESTree from 'estree';
import { ProjectView } from '../project/view.js';
import { createEvaluator } from '../sources/js/constants/expressions.js';
import type { Modules, Script } from '../sources/js/script.js';
import {
  argumentOf,
  callOf,
  child,
  children,
  keyOf,
  methodOf,
  numberOf,
  rangeOf,
  receiverOf,
  wrapped,
  type Node,
  type Path,
} from '../sources/js/syntax/ast.js';
import { bindingOf } from '../sources/js/syntax/bindings.js';
import type { CompiledText, RegexSite } from '../sources/types.js';
import { ownSources } from './frameworks/index.js';
import { invoke, mayBeString } from './steps/calls.js';
import { canHoldSyntax, toText } from './steps/text.js';
import { boundAt } from './tracing/bindings.js';
import { evaluate } from './tracing/expressions.js';
import { follow } from './tracing/forward.js';
import { receiverAt } from './tracing/frames.js';
import { memberOf } from './tracing/members.js';
import { Tracer, type Flow, type Rules } from './tracing/tracer.js';
import {
  asText,
  bare,
  code,
  data,
  isData,
  unknown,
  withStep,
  type Data,
  type Place,
  type Trail,
  type Values,
} from './tracing/values.js';
import type { Step, Way } from './types.js';

const RULES: Rules = { evaluate, follow, member: memberOf, bound: boundAt, invoke };
const MAX_OPERAND_DEPTH = 100;
const STRING_METHODS = /^(?:match|matchAll|replace|replaceAll|search|split)$/;

type Code = NonNullable<RegexSite['code']>;

export interface TraceOptions {
  /** The project's own sources. */
  sources?: readonly string[];
  isThorough?: boolean;
}

function tracerFor(
  home: Script,
  modules: Modules | undefined,
  { sources = [], isThorough = false }: TraceOptions,
): Tracer {
  const project = modules instanceof ProjectView ? modules : undefined;
  return new Tracer({ home, project, sources: ownSources(sources), isThorough }, RULES);
}

export function isInTestCode({ script, modules }: Pick<Code, 'script' | 'modules'>): boolean {
  return modules instanceof ProjectView && script.path !== undefined && modules.ask('isTest', script.path);
}

/** At least one. */
export function waysTo({ script, regex, modules }: Code, options: TraceOptions): Way[] {
  const tracer = tracerFor(script, modules, options);
  const place = { script, path: regex };
  // A string that `match` compiles is run right there.
  const isCompiled =
    regex.key === 'arguments' &&
    regex.node.type !== 'NewExpression' &&
    !('regex' in regex.node) &&
    !script.constructors.calls.has(regex.node);
  const flow: Pick<Flow, 'uses' | 'isOpen' | 'isPublished'> = isCompiled
    ? { uses: [{ place, keys: [] }], isOpen: false, isPublished: false }
    : tracer.flow(code('regex', place), 'runs');

  let { isOpen } = flow;
  const inputs = flow.uses.flatMap(({ place: use, keys }) => {
    const given = keys.length === 0 ? inputAt(tracer, use) : undefined;
    isOpen ||= given === undefined;
    return given ?? [];
  });
  if (flow.isPublished) inputs.push(data('library', place, 'the package exports this regex'));
  if (isOpen) inputs.push(data('unknown', place, 'this regex is given to code that we cannot see'));
  if (inputs.length === 0) inputs.push(data('unknown', place, 'no input of this regex was found'));
  return inputs.map(toWay);
}

/** Undefined where the regex may be run out of sight. */
function inputAt(tracer: Tracer, use: Place): Data[] | undefined {
  const { key, parent, node } = wrapped(use.path);
  const ran = (values: readonly Data[], input: Place, call: Place): Data[] =>
    withStep(values.length > 0 ? values : [unknown(input)], call, 'the regex runs on it') as Data[];
  if (key === 'object') {
    const name = keyOf(parent.node as ESTree.MemberExpression) ?? 'source';
    const path = callOf(parent);
    if (name !== 'test' && name !== 'exec') return /^(?:source|toString|compile)$/.test(name) ? undefined : [];
    const argument = path && argumentOf(path, 0);
    if (!argument) return undefined;
    const input = { ...use, path: argument };
    return ran(toText(tracer, tracer.values(input), input), input, { ...use, path });
  }
  const call = { ...use, path: parent };
  const method = key === 'arguments' ? methodOf(parent.node) : undefined;
  if (!method || method.args[0] !== node || !STRING_METHODS.test(method.name)) return undefined;
  // Only a string has these methods, so what would be an array does not get this far.
  const input = receiverAt(call)!;
  return ran(
    tracer
      .values(input)
      .flatMap((value) => (isData(value) ? asText(value, value.shape) : toText(tracer, [value], input))),
    input,
    call,
  );
}

function toWay({ origin, shape, trail, limit }: Data): Way {
  const steps: Step[] = [];
  for (let step: Trail | undefined = trail; step; step = step.previous) {
    const { script, node, note } = step;
    steps.unshift({ path: script.path, text: script.fileText, range: script.placeOf(node), note });
  }
  return { origin, shape, steps, limit };
}

export interface Injection {
  way: Way;
  /** The code through which the text gets in, and nothing else does. None, unless all of it is in sight. */
  parts: Node[];
}

export function injectionAt(
  { script, call, argument, modules }: CompiledText,
  options: TraceOptions,
): Injection | undefined {
  const tracer = tracerFor(script, modules, options);
  const at = { script, path: call };
  const harmfulAt = (place: Place): Data[] =>
    toText(tracer, tracer.values(place), place).filter((value) => value.origin === 'remote' && canHoldSyntax(value));
  const harmful = harmfulAt({ script, path: argument });
  if (harmful.length === 0 || (!script.constructors.calls.has(call.node) && !isOnString(tracer, at))) return undefined;
  const [shortest] = withStep(
    harmful.toSorted((a, b) => a.trail.length - b.trail.length),
    at,
    'it becomes part of a pattern',
  ) as Data[];
  const parts = operandsOf({ script, path: argument }).filter((part) => harmfulAt(part).length > 0);
  // Escaping a part that is itself put together would escape its syntax too.
  const isWhole = ({ path }: Place): boolean => {
    const evaluator = createEvaluator(script, modules);
    return evaluator.fold(() => evaluator.partial(path)).results.every(({ kind }) => kind === 'unknown');
  };
  return { way: toWay(shortest), parts: parts.every(isWhole) ? parts.map(({ path }) => path.node) : [] };
}

/** The pieces that a text is put together from, also behind a name that serves nothing else. */
function operandsOf(wrapper: Place, depth = 0): Place[] {
  const place = bare(wrapper);
  const { node } = place.path;
  const inside = (paths: Path[]): Place[] => paths.flatMap((path) => operandsOf({ ...place, path }, depth + 1));
  const variable = node.type === 'Identifier' ? place.script.scopes.variableOf(node) : undefined;
  const binding = variable?.reads.length === 1 && variable.reach === 'private' ? bindingOf(variable) : undefined;
  if (depth > MAX_OPERAND_DEPTH) return [place];
  if (node.type === 'TemplateLiteral') return inside(children(place.path, 'expressions'));
  if (node.type === 'BinaryExpression' && node.operator === '+')
    return inside([child(place.path, 'left'), child(place.path, 'right')]);
  if (methodOf(node)?.name === 'join' && methodOf(node)!.receiver.type === 'ArrayExpression')
    return inside(children(receiverOf(place.path), 'elements'));
  const isComposed =
    binding &&
    !binding.each &&
    binding.keys.length === 0 &&
    /^(?:TemplateLiteral|BinaryExpression)$/.test(binding.from.node.type);
  return isComposed ? inside([binding.from]) : [place];
}

/** Routers, caches and search engines have a `match` or a `search` too. */
function isOnString(tracer: Tracer, call: Place): boolean {
  const { name } = methodOf(call.path.node)!;
  const receiver = receiverAt(call)!;
  const values: Values = tracer.values(receiver).map((value) => (value.kind === 'external' && mayBeString(value) ? unknown(receiver) : value));
  if (name === 'matchAll' && wrapped(call.path).parent.node.type !== 'AwaitExpression') return values.some(isData);
  if (values.some((value) => isData(value) && (value.isString || value.origin === 'remote'))) return true;
  const { node } = wrapped(call.path).parent;
  if (!values.some(isData) || node.type === 'AwaitExpression') return false;
  if (name === 'search')
    return node.type === 'BinaryExpression' && [node.left, node.right].some((side) => numberOf(side) !== undefined);
  // Of a value that was not traced, only its name can tell.
  return !/(?:rout(?:er?|es)|caches?|match(?:er)?|pattern|glob|query|aggregate|builder|ua|\))$/i.test(
    call.script.text.slice(rangeOf(receiver.path.node).start, rangeOf(receiver.path.node).end).slice(-12),
  );
}

/** Whether another file of the project may read the text of an exported regex, and so depend on how it is written. */
export function isReadElsewhere({ script, regex, modules }: Code): boolean {
  const project = modules instanceof ProjectView ? modules.wholeProject() : undefined;
  if (!project || script.path === undefined) return false;
  const { uses, isCut } = tracerFor(script, project, {}).flow(code('regex', { script, path: regex }), 'runs');
  return isCut || uses.some(({ place }) => place.script !== script && readsText(place));
}

function readsText({ script, path }: Place): boolean {
  const { key, parent } = wrapped(path);
  if (key === 'object')
    return /^(?:source|toString|join)$/.test(keyOf(parent.node as ESTree.MemberExpression) ?? 'source');
  if (key !== 'arguments') return true;
  return (
    script.constructors.calls.has(parent.node) ||
    script.scopes.isGlobal((parent.node as ESTree.CallExpression).callee, 'String')
  );
}
