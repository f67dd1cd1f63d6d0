// The options that each rule takes, for ESLint's config and for its comments.
import { ORIGINS } from '../inputs/types.js';
import type { CheckOptions, RuleId, TargetLimits } from './types.js';

export const SOURCE_NAME = /^[\w$]+(?:\.[\w$]+|\(\))*$/;

type OptionName = Exclude<keyof CheckOptions, keyof TargetLimits>;

export const OPTION_SCHEMAS = {
  maxInputLength: {
    type: 'integer',
    minimum: 0,
    description: 'Drops findings that cannot cost much on an input of this length.',
  },
  lookbehind: { type: 'boolean', description: 'Whether a rewrite may add a lookbehind.' },
  origins: {
    type: 'array',
    items: { enum: ORIGINS },
    minItems: 1,
    description: 'Keeps only the findings whose input has one of these origins.',
  },
  sources: {
    type: 'array',
    items: { type: 'string', pattern: SOURCE_NAME.source },
    description: 'Further places that give remote text, such as ctx.input or readInput().',
  },
  anyChar: {
    type: 'string',
    enum: ['[^]', '[\\s\\S]', 'dotAll'],
    description: 'How to write "any character".',
  },
} as const satisfies Record<OptionName, object>;

const OPTIONS_OF_RULE: Partial<Record<RuleId, OptionName[]>> = {
  'no-catastrophic-backtracking': ['maxInputLength', 'lookbehind', 'origins', 'sources'],
  'no-linear-backtracking': ['maxInputLength', 'lookbehind', 'origins', 'sources'],
  'no-quadratic-scan': ['maxInputLength', 'lookbehind', 'origins', 'sources'],
  'no-undecided': ['maxInputLength', 'origins', 'sources'],
  'no-regex-injection': ['origins', 'sources'],
  'no-slow-loop': ['maxInputLength', 'origins', 'sources'],
  'no-stack-overflow': ['maxInputLength', 'origins', 'sources'],
  'prefer-any-char': ['anyChar'],
};

type OptionSchema = (typeof OPTION_SCHEMAS)[OptionName];

export interface OptionsSchema {
  type: 'object';
  properties: Record<string, OptionSchema>;
  additionalProperties: false;
}

/** The JSON Schema of a rule's one object of options, or undefined if it takes none. */
export function optionsSchemaOf(rule: RuleId): OptionsSchema | undefined {
  const entries = OPTIONS_OF_RULE[rule]?.map((name) => [name, OPTION_SCHEMAS[name]] as const);
  return entries && { type: 'object', properties: Object.fromEntries(entries), additionalProperties: false };
}
