// A comment such as `eslint regex-audit/simplify: warn` sets a rule's level and options for its whole file, wherever
// it stands. As in ESLint 9 and later, the first comment that sets a rule validly decides.
import { optionsSchemaOf } from '../../checks/options.js';
import type { CheckOptions, RuleId, Severity } from '../../checks/types.js';
import type { SourceComment } from '../../sources/types.js';
import { schemaFault } from '../config/validate.js';
import type { Notice } from '../types.js';
import { eslintDirectiveOf, eslintParser, PLUGIN_PREFIX } from './eslint-syntax.js';
import type { CommentContext } from './types.js';

export interface InlineSetting {
  level: Severity | 'off';
  options: CheckOptions;
}

export interface InlineConfig {
  rules: Map<RuleId, InlineSetting>;
  invalid: Notice[];
}

const LEVELS = new Map<unknown, InlineSetting['level']>([
  [0, 'off'],
  [1, 'warning'],
  [2, 'error'],
  ['off', 'off'],
  ['warn', 'warning'],
  ['error', 'error'],
]);

export function readInlineConfig(comments: readonly SourceComment[], context: CommentContext): InlineConfig {
  const config: InlineConfig = { rules: new Map(), invalid: [] };
  for (const comment of comments) {
    const directive = comment.text.includes(PLUGIN_PREFIX) ? eslintDirectiveOf(comment, context.text) : undefined;
    if (directive?.label !== 'eslint') continue;
    const line = context.lineOf(comment.range.start);
    for (const message of addSettings(config.rules, directive.value, context.ruleIds)) {
      config.invalid.push({ kind: 'invalid-suppression', message, file: context.file, line });
    }
  }
  return config;
}

/** Gives what is wrong with the settings that it leaves out. */
function addSettings(rules: InlineConfig['rules'], text: string, ruleIds: readonly RuleId[]): string[] {
  const parsed = eslintParser().parseJSONLikeConfig(text);
  if (!parsed.ok) return ['this comment is ignored, since ESLint cannot parse it'];
  return Object.entries(parsed.config).flatMap(([name, value]) => {
    if (!name.startsWith(PLUGIN_PREFIX)) return [];
    const rule = ruleIds.find((id) => PLUGIN_PREFIX + id === name);
    if (!rule) return `this comment names an unknown rule: ${name}`;
    const setting = rules.has(rule) ? 'an earlier comment sets that rule' : settingOf(rule, value);
    if (typeof setting === 'string') return `this setting of ${rule} is ignored: ${setting}`;
    rules.set(rule, setting);
    return [];
  });
}

/** The setting, or what is wrong with it. */
function settingOf(rule: RuleId, value: unknown): InlineSetting | string {
  const [given, ...options] = Array.isArray(value) ? (value as unknown[]) : [value];
  const level = LEVELS.get(given);
  if (!level) return `the level must be off, warn, error, 0, 1 or 2, not ${JSON.stringify(given)}`;
  if (level === 'off' || options.length === 0) return { level, options: {} };
  const schema = optionsSchemaOf(rule);
  if (!schema) return 'the rule takes no options';
  if (options.length > 1) return 'the rule takes one object of options';
  return schemaFault(options[0], schema, 'options') ?? { level, options: options[0] as CheckOptions };
}
