// What the code does with a `RegExp`. Dart has no g flag: the method decides whether a search is repeated.
import type { Use } from '../../pattern/types.js';
import { carefulUsage } from '../site.js';
import type { Usage } from '../types.js';
import type { Code, Run } from './code.js';
import type { Folder } from './fold.js';
import type { Names } from './names.js';

type Sighting =
  /** `prefix`: tried at one index only, as with the y flag. */
  | { kind: 'match'; use: Use; prefix: boolean; anyStart: boolean; inputLength?: number }
  | { kind: 'text-read' }
  | { kind: 'lost' };

interface Method {
  use: Use;
  prefix?: true;
  /** With more arguments than this, the last one is a start index. */
  plainArguments?: number;
}

const REGEXP_METHODS = new Map<string, Method>([
  ['hasMatch', { use: 'test' }],
  ['firstMatch', { use: 'exec' }],
  ['stringMatch', { use: 'exec' }],
  ['allMatches', { use: 'repeat', plainArguments: 1 }],
  ['matchAsPrefix', { use: 'exec', prefix: true, plainArguments: 1 }],
]);

const STRING_METHODS = new Map<string, Method>([
  ['contains', { use: 'test', plainArguments: 1 }],
  ['startsWith', { use: 'test', prefix: true, plainArguments: 1 }],
  ['indexOf', { use: 'exec', plainArguments: 1 }],
  ['replaceFirst', { use: 'exec', plainArguments: 2 }],
  ['replaceFirstMapped', { use: 'exec', plainArguments: 2 }],
  ['replaceAll', { use: 'repeat' }],
  ['replaceAllMapped', { use: 'repeat' }],
  ['split', { use: 'repeat' }],
  ['splitMapJoin', { use: 'repeat' }],
]);

const LEAST_DEMANDING_FIRST: Use[] = ['test', 'exec', 'repeat'];

export interface DartUsage {
  usage: Usage;
  /** It is only ever tried at one index. */
  sticky: boolean;
}

export function usageOf(call: Run, code: Code, names: Names, folder: Folder): DartUsage {
  const isInitializer = code.at(call.from - 1) === '=' && [';', ','].includes(code.at(call.to));
  const binding = isInitializer ? names.bindingAt(call.from - 2) : undefined;
  if (!binding?.constant) return combine([sightingAt(call, code, folder)]);

  const reads = names.readsOf(binding);
  const visible = reads ?? code.occurrences(code.at(binding.index)).filter((index) => index !== binding.index);
  const sightings = visible.map((index) => {
    const from = code.isMember(index) && code.isWord(index - 2) ? index - 2 : index;
    return sightingAt({ from, to: index + 1 }, code, folder);
  });
  return combine(reads?.length ? sightings : [...sightings, { kind: 'lost' }]);
}

function sightingAt({ from, to }: Run, code: Code, folder: Folder): Sighting {
  if (code.at(to) === '.' || code.at(to) === '?.') {
    if (code.at(to + 1) === 'pattern') return { kind: 'text-read' };
    const method = REGEXP_METHODS.get(code.at(to + 1));
    if (!method || code.at(to + 2) !== '(') return { kind: 'lost' };
    const args = code.argumentsIn(to + 2);
    const input = args.length > 0 ? folder.fold(args[0].value, 'string') : undefined;
    return matchBy(method, args.length, input?.ok ? input.value.text.length : undefined);
  }
  const isFirstArgument = code.at(from - 1) === '(' && [',', ')'].includes(code.at(to)) && code.isMember(from - 2);
  const method = isFirstArgument ? STRING_METHODS.get(code.at(from - 2)) : undefined;
  return method ? matchBy(method, code.argumentsIn(from - 1).length) : { kind: 'lost' };
}

function matchBy({ use, prefix, plainArguments = Infinity }: Method, count: number, inputLength?: number): Sighting {
  return { kind: 'match', use, prefix: prefix ?? false, anyStart: count > plainArguments, inputLength };
}

function combine(sightings: readonly Sighting[]): DartUsage {
  const matches = sightings.filter((sighting) => sighting.kind === 'match');
  const sourceObserved = sightings.some(({ kind }) => kind === 'text-read');
  if (matches.length === 0 || sightings.some(({ kind }) => kind === 'lost')) {
    // Any Dart regex can be handed to `replaceAll`, as one with the g flag can in JavaScript.
    return { usage: { ...carefulUsage('g'), sourceObserved }, sticky: false };
  }

  const use = LEAST_DEMANDING_FIRST.findLast((level) => matches.some((match) => match.use === level))!;
  const sticky = matches.every(({ prefix }) => prefix);
  // Two regexes that find a match in the same texts need not find one at the same index.
  const needsIndex = use === 'test' && !sticky && matches.some(({ prefix }) => prefix);
  const longest = Math.max(...matches.map(({ inputLength }) => inputLength ?? Infinity));
  const usage: Usage = {
    use,
    observed: needsIndex ? 'exec' : use,
    anyStart: matches.some(({ anyStart }) => anyStart),
    flagsObserved: false,
    sourceObserved,
    partOnly: false,
    ...(longest < Infinity && { maxInputLength: longest }),
  };
  return { usage, sticky };
}
