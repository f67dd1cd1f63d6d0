// What the project emits to its own listeners. It only ever adds ways: another emitter may be out of sight.
import type * as ESTree from 'estree';
import { callOf, methodOf, stringOf } from '../../sources/js/syntax/ast.js';
import { argsAt, passedAt, receiverAt } from '../tracing/frames.js';
import type { Tracer } from '../tracing/tracer.js';
import { isData, type Args, type Place, type Trail, type Value } from '../tracing/values.js';

const MAX_FILES = 12;

/** For `emitter.on('name', listener)`, the arguments of each `emitter.emit('name', …)`. */
export function emittedTo(tracer: Tracer, listening: Place): Args[] {
  const method = methodOf(listening.path.node);
  const event = /^(?:on|once|addListener|prependListener)$/.test(method?.name ?? '') && stringOf(method!.args[0]);
  if (!event) return [];
  const mentioning = (quote: string): string[] =>
    tracer.others?.ask('mentions', tracer.root, `.emit(${quote}${event}${quote}`) ?? [];
  const paths = [...mentioning("'"), ...mentioning('"')].slice(0, MAX_FILES);
  const emitters = new Set(tracer.values(receiverAt(listening)!).map(identity));
  return [...new Set([listening.script, ...paths.flatMap((path) => tracer.open(path) ?? [])])].flatMap((script) =>
    script.membersNamed('emit').flatMap((member) => {
      const path = callOf(member);
      if (!path || stringOf(methodOf(path.node)?.args[0]) !== event) return [];
      const call = { script, path };
      if (!tracer.values(receiverAt(call)!).some((value) => emitters.has(identity(value)))) return [];
      const args = argsAt(tracer, call);
      return passedAt({ count: args.count - 1, at: (index) => args.at(index + 1) }, call);
    }),
  );
}

/** What a package makes is known by the `new` that made it. */
function identity(value: Value): string | ESTree.NewExpression | symbol {
  if (!isData(value)) return value.kind === 'external' ? Symbol() : value.id;
  let first: Trail = value.trail;
  while (first.previous) first = first.previous;
  return first.node.type === 'NewExpression' ? first.node : Symbol();
}
