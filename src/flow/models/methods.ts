// The methods of the language's own values, in the notation of `summary.ts`.
import { entryOf, table, type Model } from './model.js';

const COUNT = 'number | %number(this)';
const visit = (item: string, index = 'number'): string => `$0.call($1, ${item}, ${index}, this)`;
const EACH = visit('this.*');
/** The items may be at any index afterwards. */
const MOVES = 'this.? = this.*';
const RUN = 'run($0, @whole(this, $0))';

export const STRING_METHODS = table({
  trim: '@trim(this)',
  'trimStart trimEnd trimLeft trimRight': '@piece(this)',
  toLowerCase: '@lower(this)',
  toUpperCase: '@upper(this)',
  'toLocaleLowerCase toLocaleUpperCase normalize toWellFormed': '@normalize(this)',
  'charAt at': '@character(this)',
  slice: '%slice(this, $0, $1) | like(this)',
  substr: '@substr(this, $0, $1)',
  substring: '@substring(this, $0, $1)',
  'toFixed toPrecision toExponential': '@format(this)',
  toISOString: '@date(this)',
  'toString toLocaleString': '@toString(text(this), $0, this)',
  valueOf: 'this',
  repeat: '@repeat(this, $0)',
  'padStart padEnd': '@pad(this, $0, text($1)) | @inserted(text($1))',
  concat: '@concat(this, text($0), text($1), text($2..)) | @inserted(text($0..))',
  split: `${RUN}; [...@split(this, $0)]`,
  match: `${RUN}; data | %match(this, $0)`,
  matchAll: `${RUN}; [...(data | %exec(this, $0))]`,
  search: `${RUN}; ${COUNT}`,
  replace: `${RUN}; by = $1?(...(data | %exec(this, $0))); @replace(this, $0, $1, text(by)) | @inserted(text(by) | %string($1))`,
  replaceAll: `${RUN}; by = $1?(...(data | %exec(this, $0))); @replaceAll(this, $0, $1, text(by)) | @inserted(text(by) | %string($1))`,
  'charCodeAt codePointAt indexOf lastIndexOf includes startsWith endsWith localeCompare': COUNT,
});

const ARRAY_METHODS = table({
  'push add': 'this.? = $0..; number | like(this)',
  unshift: `this.? = $0.. | this.*; number`,
  'pop at': 'this.*',
  shift: MOVES,
  splice: 'this.? = $2.. | this.*; [...this.*]',
  fill: 'this.? = $0; this',
  'reverse copyWithin': `${MOVES}; this`,
  sort: `$0(this.*, this.*); ${MOVES}; this`,
  toSorted: '$0(this.*, this.*); [...this.*]',
  'slice toReversed values toArray take drop': '[...this.*]',
  'with toSpliced': '[...this.* | $1..]',
  'concat union': '[...this.* | $0.. | ($0..).*]',
  flat: 'item = this.*; item = item.*; [...item]',
  keys: '[...this.* | number]',
  entries: '[...[number | this.*, this.*]]',
  join: '@join(text(this.*), text($0), this) | @inserted(text($0), text(this.*))',
  toString: '@string(text(this))',
  forEach: `${visit('this.*', 'number | this.asKey')}; number`,
  map: `[...${EACH}]`,
  flatMap: `made = ${EACH}; [...made | made.*]`,
  filter: `${EACH}; [...this.*]`,
  'find findLast': `${EACH}; this.*`,
  'some every findIndex findLastIndex': `${EACH}; number`,
  'reduce reduceRight': 'sum = unless($1, this.*) | $1; sum = $0(sum, this.*, number, this)',
  'indexOf lastIndexOf includes has delete clear hasOwnProperty': 'number',
  next: 'escape($0); object{value: this.* | this.return}',
  valueOf: 'this',
  // A stream is a list of its chunks.
  'write end': 'this.? = $0',
  read: 'this.*',
  'on once': '$1(this.* | unknown); this',
  pipe: '$0.? = this.*; escape($0)',
});

/** A map is a list of pairs. */
const MAP_METHODS = table({
  set: 'this.? = [$0, $1]; this',
  get: 'this.*.1',
  keys: '[...this.*.0]',
  values: '[...this.*.1]',
  entries: '[...this.*]',
  forEach: `${visit('this.*.1', 'this.*.0')}; number`,
  'has delete clear': 'number',
});

const REGEX_METHODS = table({
  test: 'run(this, text($0)); number',
  exec: 'data | %exec(run(this, text($0)), this)',
});

/** Data may be a string, a list, or a collection such as the headers or a form. */
const DATA_METHODS: Record<string, string> = {
  ...ARRAY_METHODS,
  ...STRING_METHODS,
  ...table({
    at: 'this.* | @character(this)',
    concat: `(${STRING_METHODS.concat}) | ${ARRAY_METHODS.concat}`,
    'get getAll': 'this.?',
    'set append write': 'this.? = $0..; like(this)',
    keys: '[...this.# | number]',
    values: '[...this.? | this.*]',
    entries: '[...[this.# | number, this.? | this.*]]',
    forEach: `${visit('this.? | this.*', 'this.# | number')}; number`,
    'text json toJSON arrayBuffer subarray getReader': 'like(this) | %parse(this)',
  }),
};

const BY_KIND: Partial<Record<string, Record<string, string>>> = {
  string: STRING_METHODS,
  number: table<string>({
    'toFixed toPrecision toExponential': STRING_METHODS.toFixed,
    'toString toLocaleString': entryOf(STRING_METHODS, 'toString')!,
  }),
  array: ARRAY_METHODS,
  map: MAP_METHODS,
  regex: REGEX_METHODS,
  borrowed: { ...REGEX_METHODS, ...ARRAY_METHODS },
  ...Object.fromEntries(
    ['data', 'blob', 'structure', 'unknown', 'foreign', 'library'].map((kind) => [kind, DATA_METHODS]),
  ),
};

/** Undefined for a kind of value whose methods are the program's own. */
export function methodsOf(kind: string): Record<string, string> | undefined {
  return BY_KIND[kind];
}

const borrowed = new Map<string, Model>();

/** The method as a value, as in `Array.prototype.slice.call(list)`. */
export function borrowedMethod(name: string): Model | undefined {
  const isKnown = [DATA_METHODS, MAP_METHODS, REGEX_METHODS].some((methods) => Object.hasOwn(methods, name));
  if (isKnown && !borrowed.has(name)) borrowed.set(name, { method: name });
  return borrowed.get(name);
}

export const PROTOTYPE: Model = {
  members: Object.fromEntries(
    Object.keys({ ...DATA_METHODS, ...REGEX_METHODS }).map((name) => [name, borrowedMethod(name)!]),
  ),
};

export const PROMISE_METHODS = table({
  then: '$0(this) | unless($0, this) | $1(unknown)',
  catch: 'this | $0(unknown)',
  finally: '$0(); this',
});

export const FUNCTION_METHODS = table({
  apply: 'this.call($0, ...$1)',
  bind: '<^this.call(^0, ^1.., $0..)>',
});

/** These add to whatever the object's own method of that name does. */
export const OBJECT_METHODS = table({
  'on once addListener prependListener': 'this[!$0] = $1; this',
  emit: 'this[!$0].call(this, $1..); number',
  valueOf: 'this',
  toString: '@string(text(this))',
  hasOwnProperty: 'number',
});

/** What a parser or a store gives has methods of its own, which hand on more of it. */
export const OTHER_DATA_METHOD =
  'more = data | %parse(this); $0?(more, more); escape($0..); more | %changed(this) | like(unknown)';

/** By their names, what the methods of a package without a model are likely to do, besides anything else. */
export const FOREIGN_METHODS = table({
  'parse parseAsync validateSync validateAsync cast': '%parse($0) | escape($0) | unknown',
  'safeParse safeParseAsync validate': 'object{data: escape($0), value: $0, ^: unknown} | $0',
  'decode decodeHTML unescape': '@derive(text($0)) | unknown',
  mark: '$0',
  'input inputSchema': 'check($0, request); unknown',
  [`findMany findFirst findFirstOrThrow findUnique findUniqueOrThrow findOne findOneBy findOneOrFail findById findByPk findAll
  findAndCount findAndCountAll findOneAndUpdate executeTakeFirst executeTakeFirstOrThrow $queryRaw hget hgetall`]:
    'stored',
});
