// Which ways lead to a regex? It is followed forwards to the places that run it, and their inputs backwards.
import type * as ESTree from 'estree';
import { ProjectView } from '../project/view.js';
import type { Script } from '../sources/js/script.js';
import { argumentOf, callOf, keyOf, methodOf, wrapped } from '../sources/js/syntax/ast.js';
import type { RegexSite } from '../sources/types.js';
import { dataAt, toWay, tracerFor, type TraceOptions } from './search.js';
import { toText } from './steps/text.js';
import { receiverAt } from './tracing/frames.js';
import { keptIn } from './tracing/memo.js';
import type { Flow, Tracer } from './tracing/tracer.js';
import { asText, code, data, identityOf, isData, unknown, withStep, type Data, type Place } from './tracing/values.js';
import type { Way } from './types.js';

const STRING_METHODS = /^(?:match|matchAll|replace|replaceAll|search|split)$/;

type Code = NonNullable<RegexSite['code']>;

const waysByScript = new WeakMap<Script, Map<string, Way[]>>();

/** At least one. The variants of one expression share them. */
export function waysTo(regex: Code, options: TraceOptions): Way[] {
  const known = keptIn(waysByScript, regex.script, () => new Map<string, Way[]>());
  return keptIn(known, JSON.stringify([identityOf(regex.regex.node), options]), () =>
    dataAt(tracerFor(regex, options), (tracer) => inputsOf(tracer, regex), ['remote', 'library']).map(toWay),
  );
}

function inputsOf(tracer: Tracer, { script, regex }: Code): Data[] {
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
  return inputs;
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

/** Whether another file of the project may read the text of an exported regex, and so depend on how it is written. */
export function isReadElsewhere({ script, regex, modules }: Code): boolean {
  const project = modules instanceof ProjectView ? modules.wholeProject() : undefined;
  if (!project || script.path === undefined) return false;
  const { uses, isCut } = tracerFor({ script, modules: project }, { isThorough: true }).flow(
    code('regex', { script, path: regex }),
    'runs',
  );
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
