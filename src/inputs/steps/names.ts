// Built-in things that are known by their names.
import { methodOf } from '../../sources/js/syntax/ast.js';
import type { Tracer } from '../tracing/tracer.js';
import { bare, inner, type External, type Place } from '../tracing/values.js';

/** `JSON.parse`, `fs.readFile` or `lodash.get`, however it was imported. */
export function nameOfExternal({ specifier, names }: External): string {
  const from = specifier?.replace(/^lodash(?:-es)?[./]?|^underscore$/, 'lodash.').replace(/\/promises$|\.js$|\.$/, '');
  const parts = [
    ...(from === undefined ? [] : [from]),
    ...names.filter((name) => !/^(?:default|promises|posix|win32)$/.test(name)),
  ];
  return parts
    .join('.')
    .replace(/^_\./, 'lodash.')
    .replace(/^(?:url|buffer)\.(?=URL|Buffer)/, '');
}

/** What a value of the platform is, where the person who starts the program decides it. */
export function isPlatformData(value: External): string | undefined {
  const name = nameOfExternal(value);
  if (/^(?:process|Bun|Deno)\.(?:argv0?|args|execArgv)$/.test(name)) return 'the command line';
  if (/^(?:process|Bun)\.env$/.test(name)) return 'the environment';
  return /^(?:process\.(?:platform|arch|versions?|execPath)|path\.(?:sep|delimiter)|os\.EOL)$/.test(name)
    ? 'about the machine'
    : undefined;
}

/** They give a function that hands its arguments on to the one that they are given. */
export const WRAPPERS =
  /^(?:lodash\.(?:memoize|debounce|throttle|once)|util\.(?:promisify|callbackify|deprecate)|react\.(?:cache|useCallback)|p-memoize|memoizee?|mem|express-async-handler)$/;

/** Which parameter of its callback a method of a list gives each element. */
export const CALLBACK_PARAMETERS = new Map([
  ...'every filter find findIndex findLast findLastIndex flatMap forEach map some sort toSorted'
    .split(' ')
    .map((name) => [name, 0] as const),
  ['reduce', 1],
  ['reduceRight', 1],
]);
export const SAME_ELEMENTS = new Set('concat filter reverse slice sort splice toReversed toSorted values'.split(' '));
export const ONE_ELEMENT = new Set('at find findLast get pop shift'.split(' '));
/** They give a number or a boolean. */
export const QUESTIONS = new Set(
  `charCodeAt codePointAt delete endsWith every findIndex findLastIndex has hasOwnProperty includes indexOf lastIndexOf
  localeCompare push search some startsWith test unshift`.split(/\s+/),
);

/** Whether a call of code that we cannot see is known not to change its arguments. */
export function leavesAlone(tracer: Tracer, call: Place): boolean {
  const method = methodOf(call.path.node)?.name ?? '';
  if (QUESTIONS.has(method) && method !== 'push' && method !== 'unshift') return true;
  const callees = tracer.values(bare(inner(call, 'callee')));
  const isReader = (name: string): boolean =>
    /^(?:String|Number|RegExp|structuredClone|console\.\w+|JSON\.stringify|Object\.keys|util\.(?:format|inspect)|path\.\w+)$/.test(
      name,
    );
  return (
    callees.length > 0 && callees.every((callee) => callee.kind === 'external' && isReader(nameOfExternal(callee)))
  );
}
