// The members of `\p{…}`, from packaged Unicode data that is loaded one property at a time.
import { createRequire } from 'node:module';
import type { CharSet } from './char-set.js';

/** What a class can match: single characters and, with the v flag, strings of any other length. */
export interface ClassContents {
  chars: CharSet;
  strings: readonly string[];
}

interface PackagedProperty {
  /** The `data` of a regenerate set has the same form as a `CharSet`. */
  characters: { data: number[] };
  strings?: string[];
}

const require = createRequire(import.meta.url);

export function propertyContents(key: string, value: string | null, ofStrings: boolean): ClassContents {
  const { characters, strings = [] } = require(
    `regenerate-unicode-properties/${fileOf(key, value, ofStrings)}.js`,
  ) as PackagedProperty;
  return { chars: characters.data, strings };
}

function fileOf(key: string, value: string | null, ofStrings: boolean): string {
  if (ofStrings) return `Property_of_Strings/${key}`;
  // The parser spells out the key of `\p{L}`, the most common form, which saves loading one table of aliases.
  const canonicalKey =
    key === 'General_Category' ? key : (require('unicode-match-property-ecmascript') as (key: string) => string)(key);
  if (value === null) return `Binary_Property/${canonicalKey}`;
  const canonicalValue = require('unicode-match-property-value-ecmascript') as (key: string, value: string) => string;
  return `${canonicalKey}/${canonicalValue(canonicalKey, value)}`;
}
