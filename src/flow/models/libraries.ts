// Packages that hand values on: lodash and its kin, parsers, wrappers of functions, and React.
import { ASSIGN, COUNT, DERIVED, ENTRIES, ESCAPER, FROM_ENTRIES } from './language.js';
import { functions, holding, type Framework } from './model.js';

/** A collection is a list or an object. An iteratee may be the name of a member. */
const ITEM = '($0.* | $0.?)';
const VISIT = `($1?(${ITEM}, $0.# | number, $0) | unless($1, ${ITEM}))`;
const PICKED = `(${VISIT} | path(${ITEM}, $1))`;
/** What it makes of inner objects is not worked out. */
const MERGE = '$0.& = $1.. | unknown; escape($0..); $0';
const MERGED = 'object{&: escape($0..) | unknown}';
/** A wrapper may pass more than it is given, or give the result of an earlier call. */
const WRAPPER = 'escape($0..) | unknown';

const lodash = holding({
  escapeRegExp: ESCAPER,
  'clone cloneDeep omit pick': '$0',
  'omitBy pickBy': `${VISIT}; $0`,
  castArray: '$0 | [$0]',
  'compact uniq take takeRight drop tail initial slice without difference intersection reverse shuffle': '[...$0.*]',
  'sortBy orderBy': `($1.. | ($1..).*)?(${ITEM}); [...${ITEM}]`,
  'filter reject uniqBy values toArray': `${VISIT}; [...${ITEM}]`,
  'concat union': '[...$0.. | ($0..).*]',
  'flatten flattenDeep': 'item = $0.*; item = item.*; [...item]',
  chunk: '[...[...$0.*]]',
  'first head last nth sample': '$0.*',
  'find findLast maxBy minBy': `${VISIT}; ${ITEM}`,
  'each forEach forOwn forIn': `${VISIT}; $0`,
  'some every findIndex': `${VISIT}; number`,
  map: `[...${PICKED}]`,
  flatMap: `made = ${PICKED}; [...made | made.*]`,
  mapValues: `table{?: ${PICKED}, #: $0.#}`,
  keyBy: `table{?: ${ITEM}, #: ${PICKED}}`,
  groupBy: `table{?: [...${ITEM}], #: ${PICKED}}`,
  reduce: `sum = unless($2, ${ITEM}) | $2; sum = $1(sum, ${ITEM}, $0.# | number, $0)`,
  keys: '[...$0.#]',
  'toPairs entries': `${ENTRIES} | [...$0.*]`,
  fromPairs: FROM_ENTRIES,
  get: 'path($0, $1) | $2',
  'assign assignIn extend defaults': ASSIGN,
  'merge defaultsDeep': MERGE,
  'memoize debounce throttle once': WRAPPER,
  'trim trimStart trimEnd': '@piece(@string(text($0)))',
  split: 'run($1, text($0)); [...@piece(@string(text($0)))]',
  [`toString toLower toUpper capitalize upperFirst lowerFirst deburr escape unescape truncate join camelCase kebabCase
  snakeCase startCase lowerCase upperCase`]: DERIVED,
  [`has includes size isString isArray isObject isPlainObject isFunction isEmpty isEqual isNil isNull isUndefined isNumber
  isBoolean isRegExp isDate startsWith endsWith toNumber toInteger`]: COUNT,
});

const STATE = 'state = $0 | $0?(); [state, <state = $0 | $0?(state)>]';
const ELEMENT = 'escape($0?(object{^: $1, children: $2.. | $1.children})); escape($1..); unknown';
const react = holding({
  useState: STATE,
  useReducer: 'state = $1 | $2?($1); [state, <state = ^0(state, $0)>]',
  'useMemo useEffect useLayoutEffect startTransition': '$0()',
  'useCallback memo forwardRef cache useDeferredValue': '$0',
  useRef: 'object{current: $0 | unknown}',
  createContext: 'value = $0 | unknown; object{value: value, Provider: <value = $0.value; escape($0.children)>}',
  'useContext use': '$0.value | $0',
  'createElement jsx jsxs jsxDEV h': ELEMENT,
});

const COMPILES = 'escape($0); regex';
const xregexp = holding(
  {
    escape: ESCAPER,
    'XRegExp cache': COMPILES,
    'test exec match replace split forEach': 'run($1, text($0)); escape($2..); unknown | %derive(text($0))',
  },
  COMPILES,
);

const iterate = '$1?($0.* | $0.?, unknown) | $2?($0.* | $0.?, unknown); escape($0..); unknown';

export const libraries: Framework = {
  globals: { _: lodash, React: react },
  packages: functions({
    'lodash lodash-es underscore es-toolkit es-toolkit/compat': lodash,
    xregexp,
    'underscore.string': holding({ escapeRegExp: ESCAPER }),
    'object-assign': ASSIGN,
    // Its loggers are off unless the environment asks for them.
    debug: '<missing>',
    'deepmerge xtend': MERGED,
    defu: holding({ defu: MERGED }, MERGED),
    'p-memoize memoize memoizee mem express-async-handler': WRAPPER,
    vue: holding({
      'ref shallowRef': 'object{value: $0}',
      computed: 'escape($0); object{value: $0?() | unknown}',
    }),
    'raw-body get-stream':
      'data | %parse($0.*) | $1?(unknown, data | %parse($0.*)) | $2?(unknown, data | %parse($0.*))',
    async: holding({ 'each eachSeries eachLimit forEach map mapSeries mapLimit': iterate }),
    'react react/jsx-runtime react/jsx-dev-runtime preact preact/hooks': react,
  }),
};
