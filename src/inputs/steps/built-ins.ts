// The functions of the platform, and the parsers of a few packages, that text is known to go through.
import { isEscaper } from '../../sources/js/modules/packages.js';
import { ESCAPED } from '../../sources/js/holes/escaping.js';
import { callOf, isFunction } from '../../sources/js/syntax/ast.js';
import { URL_OBJECT, type Content } from '../frameworks/model.js';
import { ANY_TEXT, charsOf, joined, pieceOf, repeated, shapeOfText, within } from '../shapes/shape.js';
import { uriDecoded, uriEncoded } from '../shapes/string-steps.js';
import { allOf, argsAt, argsOf, argumentPlaces } from '../tracing/frames.js';
import { ELEMENT, type Tracer } from '../tracing/tracer.js';
import {
  asText,
  data,
  elsewhere,
  listOf,
  objectOf,
  quoted,
  unknown,
  withStep,
  type Args,
  type Container,
  type Data,
  type External,
  type Place,
  type Values,
} from '../tracing/values.js';
import { keysOf, pairOf } from './lists.js';
import { nameOfExternal } from './names.js';
import { asOftenAs } from './repetition.js';
import { contentsOf, NOTHING, numberFrom, partsOf, toText } from './text.js';

const NUMBERS = /^(?:Number(?:\.\w+)?|Boolean|parseInt|parseFloat|isNaN|isFinite|Math\.\w+|Date\.now|Array\.isArray)$/;
const AS_IT_IS = /^(?:Object\.(?:freeze|seal)|Promise\.(?:resolve|all)|structuredClone)$/;
const PARSERS =
  /^(?:JSON|JSON5|json5|qs|querystring|query-string|cookie|yaml|js-yaml|url|path|util)\.(?:parse|load|parseArgs)$/;
const TRANSFORMS =
  /^(?:unescape|escape|atob|Buffer\.(?:from|concat)|JSON\.stringify|querystring\.\w+|util\.format|path\.\w+|url\.(?:format|resolve|fileURLToPath)|lodash\.(?:toString|toLower|toUpper|capitalize|deburr|escape|unescape|truncate|[a-z]+Case))$/;
const MACHINE = /^(?:process\.cwd|os\.(?:homedir|tmpdir|hostname|platform))$/;
const BASE64 = within(charsOf('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/='));

/** A structure of the same origin as some text. A stranger can make any part of it an array. */
export function parsedFrom(value: Data, content?: Content): Data {
  const { shape, otherwise, members } = content ?? {
    shape: ANY_TEXT,
    otherwise: value.origin === 'remote' ? ANY_TEXT : undefined,
  };
  return { ...asText(value, shape, undefined), isString: undefined, escaping: undefined, otherwise, members };
}

export function fileNamedBy(tracer: Tracer, names: Values, call: Place): Values {
  const parts = contentsOf(tracer, names, call);
  // Descriptor 0 is the standard input, which anyone may have written.
  const isNamed =
    parts.length > 0 &&
    parts.every(({ origin, shape, isString }) => origin === 'local' && (isString || shape.maxLength === Infinity));
  return isNamed
    ? withStep([parsedFrom(parts[0])], call, 'it names a file that is read here')
    : [unknown(call, 'reads a file that we cannot name')];
}

export function builtInCall(tracer: Tracer, callee: External, call: Place, args: Args): Values | undefined {
  const name = nameOfExternal(callee);
  const texts = (): Data[] => [
    ...toText(tracer, args.at(0), call),
    data('local', call, 'this may be missing', { shape: NOTHING, isString: true }),
  ];
  const reshaped = (change: (value: Data) => Data['shape']): Values =>
    texts().map((value) => ({ ...asText(value, change(value)), escaping: undefined }));
  const membersOf = (key?: string): Values => tracer.member(args.at(0), key, call);
  if (isEscaper(callee.specifier, callee.names)) {
    return texts().map((value) =>
      asText(value, repeated(joined(value.shape, shapeOfText('\\xu0123456789abcdefnrtv'))), ESCAPED),
    );
  }
  if (NUMBERS.test(name)) return numberFrom(args.at(0), call);
  if (AS_IT_IS.test(name)) return args.at(0);
  if (MACHINE.test(name) || (name === 'util.parseArgs' && args.count < 2))
    return [data('local', call, `${quoted(call)} is up to whoever starts the program`)];
  if (PARSERS.test(name)) {
    const isRevived = name.startsWith('JSON') && args.count > 1;
    return [
      ...toText(tracer, args.at(0), call).map((value) => parsedFrom(value)),
      ...(isRevived ? [unknown(call)] : []),
    ];
  }
  if (TRANSFORMS.test(name))
    return partsOf(contentsOf(tracer, allOf(args), call), ANY_TEXT).map((value) =>
      name.startsWith('Buffer') ? { ...value, isString: undefined } : value,
    );
  if (/^fs\.read(?:File|dir)(?:Sync)?$/.test(name)) return fileNamedBy(tracer, args.at(0), call);
  switch (name) {
    case 'String':
      return texts();
    case 'decodeURI':
    case 'decodeURIComponent':
      return reshaped(({ shape }) => uriDecoded(shape));
    case 'encodeURI':
    case 'encodeURIComponent':
      return reshaped(({ shape }) => uriEncoded(shape, name === 'encodeURI'));
    case 'btoa':
      return reshaped(() => BASE64);
    case 'lodash.trim':
    case 'lodash.trimStart':
    case 'lodash.trimEnd':
      return texts().map((value) => asText(value, pieceOf(value.shape)));
    case 'URL':
    case 'URL.parse':
      return partsOf(toText(tracer, allOf(args), call), ANY_TEXT).map((value) => parsedFrom(value, URL_OBJECT));
    case 'URLSearchParams':
      return contentsOf(tracer, args.at(0), call)
        .map((value) => parsedFrom(value, URL_OBJECT.members!.searchParams))
        .concat(unknown(call));
    case 'Object.assign':
      return args.at(0);
    case 'Object.keys':
    case 'lodash.keys':
      return [listOf(call, () => keysOf(args.at(0), call))];
    case 'Object.values':
    case 'lodash.values':
      return [listOf(call, () => membersOf())];
    case 'Object.entries':
      return [listOf(call, () => [pairOf(call, () => keysOf(args.at(0), call), membersOf, '')])];
    case 'Object.create':
      return [objectOf(call, (key) => (argumentPlaces(call)[0]?.path.node.type === 'Literal' ? [] : membersOf(key)))];
    case 'Object.fromEntries':
      return [objectOf(call, () => tracer.member(membersOf(ELEMENT), '1', call))];
    case 'Array.from':
    case 'lodash.map':
    case 'Set': {
      const elements = (): Values => membersOf(ELEMENT);
      const results = (): Values =>
        tracer.invoke(
          args.at(1),
          call,
          argsOf(elements, () => numberFrom([], call)),
        );
      const items = (): Values =>
        args.count > 1 ? asOftenAs(tracer, results(), () => [...elements(), ...membersOf('length')], call) : elements();
      return [listOf(call, () => tracer.remembered('items', call, items))];
    }
    case 'Map':
      return [
        { ...listOf(call, () => tracer.member(membersOf(ELEMENT), '1', call)), hasKeys: true } satisfies Container,
      ];
    case 'Promise.race':
    case 'Promise.any':
      return membersOf(ELEMENT);
    case 'Promise.allSettled': {
      const initial = (key?: string): Values => (key === 'value' ? membersOf(ELEMENT) : [unknown(call)]);
      return [listOf(call, () => [objectOf(call, initial)])];
    }
    case 'Promise':
      return resolvedIn(tracer, call);
    default:
      return undefined;
  }
}

/** What `new Promise((resolve) => …)` is resolved with. */
function resolvedIn(tracer: Tracer, call: Place): Values {
  const executor = argumentPlaces(call)[0]?.path.node;
  const parameter = executor && isFunction(executor) ? executor.params[0] : undefined;
  const variable = parameter?.type === 'Identifier' ? call.script.scopes.variableOf(parameter) : undefined;
  return (
    variable?.reads.flatMap((read) => {
      const resolving = callOf(read);
      return resolving ? argsAt(tracer, elsewhere(call, resolving)).at(0) : unknown(call);
    }) ?? [unknown(call)]
  );
}
