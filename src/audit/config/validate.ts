// Checks a config against the JSON Schema that we ship, so that editors and the CLI cannot disagree. It knows only
// the keywords which that schema uses: a general validator takes longer to load than a cached audit takes to run.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type * as Levenshtein from 'fastest-levenshtein';
import { SOURCE_NAME } from '../../checks/options.js';
import { packageFolder } from '../../disk/installation.js';
import { lazyPackage } from '../../sources/lazy-package.js';
import { isRecord } from '../files/json.js';

const levenshtein = lazyPackage<typeof Levenshtein>((require) => require('fastest-levenshtein'));

interface Schema {
  $ref?: string;
  type?: keyof typeof TYPES;
  enum?: readonly string[];
  minimum?: number;
  minItems?: number;
  pattern?: string;
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
}
type Definitions = Record<string, Schema>;

const TYPES = {
  object: { name: 'an object', has: isRecord },
  array: { name: 'an array', has: Array.isArray },
  string: { name: 'a string', has: (value: unknown) => typeof value === 'string' },
  boolean: { name: 'true or false', has: (value: unknown) => typeof value === 'boolean' },
  number: { name: 'a number', has: Number.isFinite },
  integer: { name: 'a whole number', has: Number.isInteger },
};

/** The first thing that is wrong with a config, or undefined. */
export function configFault(config: unknown): string | undefined {
  const text = readFileSync(join(packageFolder(), 'config.schema.json'), 'utf8');
  const schema = JSON.parse(text) as Schema & { definitions: Definitions };
  return schemaFault(config, schema, '', schema.definitions);
}

/** The first thing that is wrong with a value, which the message calls `name`, or undefined. */
export function schemaFault(
  value: unknown,
  schema: Schema,
  name: string,
  definitions: Definitions = {},
): string | undefined {
  const [first] = faults(value, schema, name, definitions);
  return first;
}

function* faults(value: unknown, schema: Schema, path: string, definitions: Definitions): Generator<string> {
  if (schema.$ref) schema = definitions[schema.$ref.slice('#/definitions/'.length)];
  const wanted = unmetDemand(value, schema);
  if (wanted) yield `${path || 'the top level'} must be ${wanted}, not ${JSON.stringify(value)}`;

  const { items, properties, required = [] } = schema;
  if (items && Array.isArray(value)) {
    for (const [index, item] of value.entries()) yield* faults(item, items, `${path}[${index}]`, definitions);
  }
  if (properties && isRecord(value)) {
    for (const [key, member] of Object.entries(value)) {
      if (!Object.hasOwn(properties, key)) {
        const nearest = levenshtein().closest(key, Object.keys(properties));
        yield `unknown key ${JSON.stringify(key)}${path && ` in ${path}`}; did you mean "${nearest}"?`;
      } else if (member !== undefined) {
        yield* faults(member, properties[key], path ? `${path}.${key}` : key, definitions);
      }
    }
    for (const key of required) if (!(key in value)) yield `${path} needs the key "${key}"`;
  }
}

function unmetDemand(value: unknown, { type, enum: choices, minimum, minItems, pattern }: Schema): string | undefined {
  if (type && !TYPES[type].has(value)) return TYPES[type].name;
  if (choices && !choices.includes(value as string))
    return `one of ${choices.map((c) => JSON.stringify(c)).join(', ')}`;
  if (minimum !== undefined && (value as number) < minimum) return `at least ${minimum}`;
  if (minItems !== undefined && (value as unknown[]).length < minItems) return 'a list that is not empty';
  // The one pattern in our schemas.
  if (pattern !== undefined && !SOURCE_NAME.test(value as string))
    return 'names joined by dots, as in ctx.input or read()';
  return undefined;
}
