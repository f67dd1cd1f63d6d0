// The globals of the language and of the web platform.
import { PROTOTYPE } from './methods.js';
import { functions, holding, type Framework, type Model } from './model.js';

export const COUNT = 'number | %number($0)';
/** Any text that is made from the arguments. */
export const DERIVED = '@derive(contents($0..))';
export const PARSED = 'data | %parse(text($0))';
export const ASSIGN = '$0.& = $1..; $0';
export const DEFINE = 'self = $0 | $0.+; $0[$1] = $2.value | $2.get.call(self); $2.set.call(self, self[$1]); $0';
export const ENTRIES = '[...[$0.#, $0.?]]';
export const FROM_ENTRIES = 'table{?: $0.*.1, #: $0.*.0}';
export const ESCAPER: Model = { summary: '@escaped(text($0)) | missing' };
const prototype = PROTOTYPE;
const ERROR = 'object{message: @string(text($0)), stack: @derive(text($0)), cause: $1.cause, ^: unknown}';
const MAKES_URL = 'blob | %url(text($0..))';

export const language: Framework = {
  globals: functions({
    Object: holding(
      {
        prototype: holding({
          'hasOwnProperty isPrototypeOf propertyIsEnumerable': 'number',
          toString: '@short(number)',
        }),
        assign: ASSIGN,
        'keys getOwnPropertyNames': '[...$0.#]',
        values: '[...$0.?]',
        entries: ENTRIES,
        fromEntries: FROM_ENTRIES,
        groupBy: 'table{?: [...$0.*], #: $1($0.*, number)}',
        'freeze seal preventExtensions': '$0',
        create: 'object{^: $0, &: table{?: $1.?.value | $1.?.get()}}',
        setPrototypeOf: '$0.^ = $1; $0',
        getPrototypeOf: '$0.^',
        defineProperty: DEFINE,
        defineProperties: '$0.? = $1.?.value | $1.?.get.call($0); escape($1); $0',
        'is hasOwn isFrozen': 'number',
      },
      '$0',
    ),
    Reflect: holding({
      get: '$0[$1] | escape($2).?',
      set: '$0[$1] = $2; number',
      apply: '$0.call($1, ...$2)',
      ownKeys: '[...$0.#]',
      defineProperty: DEFINE,
      'has deleteProperty': 'number',
    }),
    Array: holding(
      {
        prototype,
        isArray: 'number',
        of: '[...$0..]',
        'from fromAsync': '[...unless($1, $0.* | $0.0) | $1.call($2, $0.* | $0.0, number)]',
      },
      '[...$0..]',
    ),
    'Set WeakSet': 'set = [...$0.*]; set.asKey = set.*; set',
    'Map WeakMap': 'map{?: [$0.*.0, $0.*.1]}',
    String: holding(
      { prototype, raw: DERIVED, 'fromCharCode fromCodePoint': '@characters($0) | %derive($1..)' },
      '@string(text($0)) | missing',
    ),
    RegExp: holding({ prototype, escape: ESCAPER }, 'escape($0).source; regex'),
    Number: holding({ '*': COUNT }, COUNT),
    Math: holding({ '*': COUNT }),
    Date: holding({ now: 'number' }, 'blob | @short(number)'),
    'Boolean parseInt parseFloat isNaN isFinite': COUNT,
    JSON: holding({
      parse: `${PARSED} | $1(unknown, unknown)`,
      stringify: '@derive(contents($0) | text($1?(unknown, unknown)))',
    }),
    structuredClone: '$0',
    Promise: holding(
      {
        'resolve all': '$0',
        'race any': '$0.*',
        allSettled: '[...object{value: $0.*, reason: unknown}]',
        reject: 'escape($0); missing',
        withResolvers: 'value; object{promise: value, resolve: <value = $0>, reject: <escape($0)>}',
      },
      'value; $0(<value = $0>, <escape($0)>); value',
    ),
    'Error TypeError RangeError SyntaxError': { summary: ERROR },
    'setTimeout setInterval': '$0($2..); unknown',
    'setImmediate queueMicrotask requestAnimationFrame': '$0($1..); unknown',
    console: holding({ '*': '' }),
    'decodeURI decodeURIComponent': '@decodeUri(text($0)) | missing',
    encodeURI: '@encodeUri(text($0)) | missing',
    encodeURIComponent: '@encodeUriComponent(text($0)) | missing',
    btoa: '@base64(text($0))',
    'atob escape unescape': DERIVED,
    URL: holding({ parse: MAKES_URL, canParse: 'number' }, MAKES_URL),
    URLSearchParams: 'blob | %query(contents($0))',
    'FormData Headers': 'blob | %parse(contents($0))',
    TextDecoder: `object{decode: <${DERIVED}>}`,
    TextEncoder: 'object{encode: <blob | %parse(text($0))>}',
  }),
};
