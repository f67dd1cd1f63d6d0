import type { Rule } from 'eslint';
import { checks, levelOf } from '../src/checks/index.js';
import type { RuleId } from '../src/checks/types.js';
import { createRule } from './create-rule.js';
import { manifest } from './manifest.js';

const NAMESPACE = 'regex-audit';

type Preset = 'recommended' | 'strict';
type RuleLevels = Record<string, 'error' | 'warn'>;

export interface FlatPreset {
  name: string;
  plugins: Record<string, Pick<Plugin, 'meta' | 'rules'>>;
  rules: RuleLevels;
}

export interface LegacyPreset {
  plugins: string[];
  rules: RuleLevels;
}

export interface Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<RuleId, Rule.RuleModule>;
  configs: Record<Preset, FlatPreset> & Record<`legacy-${Preset}`, LegacyPreset>;
}

const plugin = {
  meta: { name: manifest.name, version: manifest.version, namespace: NAMESPACE },
  rules: Object.fromEntries(checks.map((check) => [check.id, createRule(check)])),
  configs: {},
} as Plugin;

for (const preset of ['recommended', 'strict'] as const) {
  const rules = levelsOf(preset);
  plugin.configs[preset] = { name: `${NAMESPACE}/${preset}`, plugins: { [NAMESPACE]: plugin }, rules };
  plugin.configs[`legacy-${preset}`] = { plugins: [NAMESPACE], rules };
}

/** A rule that is off is left out, so that a preset does not undo what an earlier config has switched on. */
function levelsOf(preset: Preset): RuleLevels {
  const levels: RuleLevels = {};
  for (const check of checks) {
    const level = levelOf(check, preset);
    if (level !== 'off') levels[`${NAMESPACE}/${check.id}`] = level === 'warning' ? 'warn' : 'error';
  }
  return levels;
}

export const { meta, rules, configs }: Plugin = plugin;

// `require` gives the export of this name in place of the namespace object.
export { plugin as default, plugin as 'module.exports' };
