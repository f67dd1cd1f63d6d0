// Which strings of a JSON or YAML document are a schema's patterns? Each node is read in a role that follows from the
// key above it. Outside a schema, a map must first show that it is one. Each node is visited once in each role.
import { syntaxErrorOf } from '../site.js';
import { valueAt, type DataNode, type MapNode, type StringNode } from './tree.js';

export interface SchemaPattern {
  node: StringNode;
  /** For a key of `patternProperties`: that map. */
  keyOf?: MapNode;
}

/**
 * `api` is a part of an OpenAPI description. `schemas` and `apis` map names to schemas and to such parts: the author
 * chose their keys, so none is a keyword. `data` is anything else.
 */
type Role = 'schema' | 'schemas' | 'api' | 'apis' | 'data';

const words = (list: string): Set<string> => new Set(list.trim().split(/\s+/));

const TYPES = words('string number integer boolean object array null');
const HOLDS_SCHEMA = words(`
  items prefixItems additionalItems unevaluatedItems contains additionalProperties unevaluatedProperties propertyNames
  allOf anyOf oneOf not if then else contentSchema extends <<`);
const HOLDS_NAMED_SCHEMAS = words('properties patternProperties definitions $defs dependentSchemas dependencies');
const HOLDS_NAMED_PARTS = words(`
  headers parameters responses requestBodies content encoding callbacks links pathItems webhooks mediaTypes
  additionalOperations securitySchemes securityDefinitions servers variables serverVariables channels operations
  messages messageTraits operationTraits`);
const HOLDS_INSTANCES = words('const enum default example examples x-example x-examples');
const OTHER_KEYWORDS = words(`
  type pattern format id title description required nullable deprecated readOnly writeOnly minLength maxLength minimum
  maximum exclusiveMinimum exclusiveMaximum multipleOf minItems maxItems uniqueItems minContains maxContains
  minProperties maxProperties dependentRequired contentEncoding contentMediaType discriminator externalDocs xml
  errorMessage`);
const ONLY_IN_SCHEMAS = words('type patternProperties $defs $ref $id allOf anyOf oneOf');
const SCHEMA_FILE = /(?:^|[\\/._-])schema\.\w+$/i;

export function findPatterns(root: DataNode, path: string): SchemaPattern[] {
  const found = new Map<StringNode, SchemaPattern>();
  const visited: Record<Role, Set<DataNode>> = {
    schema: new Set(),
    schemas: new Set(),
    api: new Set(),
    apis: new Set(),
    data: new Set(),
  };
  const pending: [DataNode, Role][] = [[root, rootRole(root, path)]];

  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, given] = next;
    if (visited[given].has(node)) continue;
    visited[given].add(node);
    if (node.kind === 'list') for (const item of node.items) pending.push([item, given === 'apis' ? 'api' : given]);
    if (node.kind !== 'map') continue;

    const role = given === 'schema' || given === 'schemas' ? given : (declaredRole(node) ?? shapeRole(node, given));
    for (const { key, value } of node.entries) {
      if (role === 'schema' && key.value === 'pattern' && value.kind === 'string') found.set(value, { node: value });
      if (role === 'schema' && key.value === 'patternProperties' && value.kind === 'map') {
        for (const entry of value.entries) found.set(entry.key, { node: entry.key, keyOf: value });
      }
      const below = roleBelow(role, key.value);
      if (below) pending.push([value, below]);
    }
  }
  return [...found.values()].sort((a, b) => a.node.range.start - b.node.range.start);
}

/** The specification asks for the u flag, but many schemas only compile without it. */
export function schemaFlags(source: string): string {
  return syntaxErrorOf({ source, flags: 'u' }) === undefined ? 'u' : '';
}

function roleBelow(role: Role, key: string): Role | undefined {
  switch (role) {
    case 'schemas':
      return key === '<<' ? 'schemas' : 'schema';
    case 'schema':
      if (HOLDS_INSTANCES.has(key)) return undefined;
      return HOLDS_SCHEMA.has(key) ? 'schema' : HOLDS_NAMED_SCHEMAS.has(key) ? 'schemas' : 'data';
    case 'apis':
      return key === '<<' ? 'apis' : 'api';
    case 'api':
      if (HOLDS_INSTANCES.has(key)) return undefined;
      if (key === 'schemas' || HOLDS_NAMED_SCHEMAS.has(key)) return 'schemas';
      if (HOLDS_NAMED_PARTS.has(key)) return 'apis';
      return key === 'schema' ? 'schema' : key.startsWith('x-') ? 'data' : 'api';
    case 'data':
      return key === 'openAPIV3Schema' ? 'schema' : 'data';
  }
}

function rootRole(root: DataNode, path: string): Role {
  if (root.kind !== 'map') return 'data';
  const holdsSchemas = root.entries.some(({ key }) => key.value === 'properties' || key.value === 'definitions');
  const hasShape = hasNoForeignType(root) && (valueAt(root, 'type') || (holdsSchemas && hasOnlyKeywords(root)));
  return declaredRole(root) ?? (SCHEMA_FILE.test(path) || hasShape ? 'schema' : 'data');
}

/** A configuration file has a `$schema` too, but that names some other schema than the schema of schemas. */
function declaredRole(map: MapNode): Role | undefined {
  const metaSchema = valueAt(map, '$schema');
  if (metaSchema?.kind === 'string' && /\/\/(?:json-schema|spec\.openapis)\.org\//.test(metaSchema.value))
    return 'schema';
  const hasVersion = ['openapi', 'swagger', 'asyncapi'].some((name) => {
    const version = valueAt(map, name);
    return version?.kind === 'other' || (version?.kind === 'string' && /^\d/.test(version.value));
  });
  return hasVersion ? 'api' : undefined;
}

function shapeRole(map: MapNode, given: 'api' | 'apis' | 'data'): Role {
  const type = valueAt(map, 'type');
  if (!hasNoForeignType(map)) return given;
  // Swagger 2 puts a schema's keywords straight into a parameter or a header. AsyncAPI's `headers` is a schema.
  if (type && (given !== 'data' || valueAt(map, 'in') || valueAt(map, 'properties')?.kind === 'map')) return 'schema';
  if (given !== 'data') return given;
  if (valueAt(map, 'schema') && valueAt(map, 'in')) return 'api';
  return hasOnlyKeywords(map) && map.entries.some(({ key }) => ONLY_IN_SCHEMAS.has(key.value)) ? 'schema' : given;
}

function hasNoForeignType(map: MapNode): boolean {
  const type = valueAt(map, 'type');
  const types = type === undefined ? [] : type.kind === 'list' ? type.items : [type];
  return types.every((name) => name.kind === 'string' && TYPES.has(name.value));
}

function hasOnlyKeywords(map: MapNode): boolean {
  const lists = [HOLDS_SCHEMA, HOLDS_NAMED_SCHEMAS, HOLDS_INSTANCES, OTHER_KEYWORDS];
  return map.entries.every(({ key }) => /^(?:\$|x-)/.test(key.value) || lists.some((list) => list.has(key.value)));
}
