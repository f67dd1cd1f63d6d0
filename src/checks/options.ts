// The options that each rule takes, for ESLint's config and for its comments.
import type { CheckOptions, RuleId } from './types.js';

export const OPTION_SCHEMAS = {
  maxInputLength: {
    type: 'integer',
    minimum: 0,
    description: 'Drops findings that cannot cost much on an input of this length.',
  },
  lookbehind: { type: 'boolean', description: 'Whether a rewrite may add a lookbehind.' },
  anyChar: {
    type: 'string',
    enum: ['[^]', '[\\s\\S]', 'dotAll'],
    description: 'How to write "any character".',
  },
} as const satisfies Record<keyof CheckOptions, object>;

const OPTIONS_OF_RULE: Partial<Record<RuleId, (keyof CheckOptions)[]>> = {
  'no-catastrophic-backtracking': ['maxInputLength', 'lookbehind'],
  'no-linear-backtracking': ['maxInputLength', 'lookbehind'],
  'no-quadratic-scan': ['maxInputLength', 'lookbehind'],
  'no-undecided': ['maxInputLength'],
  'prefer-any-char': ['anyChar'],
};

type OptionSchema = (typeof OPTION_SCHEMAS)[keyof CheckOptions];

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
