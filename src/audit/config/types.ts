import type { CheckOptions, Preset, RuleId, TargetLimits } from '../../checks/types.js';
import type { Priority } from '../priority.js';

export type Level = 'off' | 'warn' | 'warning' | 'error';
export type FailOn = 'error' | 'warning' | 'never';

export interface RuleSettings extends Omit<CheckOptions, keyof TargetLimits> {
  rules?: Partial<Record<RuleId, Level>>;
  minPriority?: Priority;
}

/** The content of a config file. `config.schema.json` describes each key. */
export interface Config extends RuleSettings {
  preset?: Preset;
  ignores?: string[];
  overrides?: (RuleSettings & { files: string[] })[];
  failOn?: FailOn;
  baseline?: string;
  maxFileSize?: number;
  timingBudget?: number;
}

/** What holds for one file, once the config, its overrides and the flags are merged. */
export interface FileSettings extends RuleSettings, TargetLimits {
  preset: Preset;
}
