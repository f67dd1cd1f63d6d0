// Reads `pattern` and `patternProperties` in JSON Schema and OpenAPI. A validator only tests them, and adds no anchors.
import type { Regex } from '../../pattern/types.js';
import { LineIndex } from '../lines.js';
import { addSite, syntaxErrorOf, validatorUsage } from '../site.js';
import type { Extraction, FileRegexes, RegexSite } from '../types.js';
import { findPatterns, schemaFlags, type SchemaPattern } from './patterns.js';
import type { ParsedData } from './tree.js';

export type DataLanguage = 'JSON' | 'YAML';

const PATTERN_KEY = /\bpattern(?:Properties)?["']?\s*[:/]/;

export async function extractSchema(text: string, path: string, language: DataLanguage): Promise<Extraction> {
  // Most such files are lock files and settings, which are not worth a parser.
  if (!PATTERN_KEY.test(text)) return { ok: true, sites: [], unknown: [], comments: [] };
  const { parse, spellString } = await load(language);
  let parsed: ParsedData;
  try {
    parsed = parse(text);
  } catch (error) {
    if (error instanceof RangeError) return { ok: false, reason: `the ${language} is nested too deeply to read` };
    throw error;
  }
  if (!parsed.ok) {
    const { line, column } = new LineIndex(text).position(parsed.at);
    return { ok: false, reason: `the ${language} does not parse at line ${line}, column ${column}: ${parsed.fault}` };
  }

  const found: FileRegexes = { sites: [], unknown: [] };
  // A `$ref` may spell out a key of `patternProperties`, and would lead nowhere once that changed.
  const keysAreReferred = text.includes('/patternProperties/');
  for (const pattern of parsed.documents.flatMap((root) => findPatterns(root, path))) {
    const { node } = pattern;
    const flags = schemaFlags(node.value);
    const count = found.sites.length;
    const spell = ({ source }: Regex): string => spellString(source);
    addSite(found, { pattern: node.mapped(), flags, range: node.range, usage: validatorUsage(), spell });
    if (found.sites.length > count) found.sites[count] = withSchemaFix(found.sites[count], pattern, keysAreReferred);
  }
  return { ok: true, ...found, comments: parsed.comments };
}

async function load(
  language: DataLanguage,
): Promise<{ parse(text: string): ParsedData; spellString(text: string): string }> {
  if (language === 'JSON') return { parse: (await import('./json.js')).parseJson, spellString: JSON.stringify };
  return { parse: (await import('./yaml.js')).parseYaml, spellString: (await import('./yaml-scalars.js')).spellScalar };
}

function withSchemaFix(site: RegexSite, { node, keyOf }: SchemaPattern, keysAreReferred: boolean): RegexSite {
  return {
    ...site,
    portable: true,
    fix(target, edits) {
      if (target.flags !== site.flags || syntaxErrorOf(target) !== undefined) return undefined;
      if (keyOf && (keysAreReferred || keyOf.entries.some(({ key }) => key.value === target.source))) return undefined;
      const inPlace = (node.holds?.(target.source) ?? true) ? site.fix(target, edits) : undefined;
      return inPlace ?? (node.respell && [{ ...node.range, text: node.respell(target.source) }]);
    },
  };
}
