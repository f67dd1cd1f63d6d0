import type * as BraceExpansion from 'brace-expansion';
import { limitsOf } from '../../checks/engines/features.js';
import { Targets } from '../../project/targets.js';
import { absolutePath } from '../../sources/absolute-path.js';
import { lazyPackage } from '../../sources/lazy-package.js';
import { AuditError } from '../errors.js';
import { IgnoreRules, matchPath, pathPatterns, type PathPatterns } from '../files/ignore-rules.js';
import type { AuditOptions } from '../options.js';
import { loadConfig, validated } from './load.js';
import type { Config, FileSettings } from './types.js';

const braces = lazyPackage<typeof BraceExpansion>((require) => require('brace-expansion'));

const DEFAULT_MAX_FILE_SIZE = 10_000_000;
const DEFAULT_TIMING_BUDGET = 10;

/** The config file and the options of one run, merged. */
export interface Project {
  cwd: string;
  root: string;
  config: Config;
  configPath?: string;
  options: AuditOptions;
  ignores: IgnoreRules;
  maxFileSize: number;
  timingBudget: number;
  settingsFor(path: string): FileSettings;
}

export function openProject(options: AuditOptions): Project {
  checkOptions(options);
  const cwd = absolutePath(options.cwd ?? '.');
  const { config, root, path: configPath } = loadConfig(options.config, cwd);
  const overrides = (config.overrides ?? []).map(({ files, ...settings }) => ({
    patterns: configPatterns(root, files),
    settings,
  }));
  const { rules, maxInputLength, lookbehind, anyChar, origins, sources, minPriority } = config;
  const preset = options.preset ?? config.preset ?? 'recommended';
  const targets = new Targets();

  return {
    cwd,
    root,
    config,
    configPath,
    options,
    ignores: config.ignores ? new IgnoreRules([configPatterns(root, config.ignores)]) : IgnoreRules.none,
    maxFileSize: config.maxFileSize ?? DEFAULT_MAX_FILE_SIZE,
    timingBudget: options.timingBudget ?? config.timingBudget ?? DEFAULT_TIMING_BUDGET,
    settingsFor(path) {
      let merged: FileSettings = { preset, rules, maxInputLength, lookbehind, anyChar, origins, sources, minPriority };
      for (const { patterns, settings } of overrides) {
        if (!matchPath(patterns, path, false)) continue;
        merged = { ...merged, ...settings, rules: { ...merged.rules, ...settings.rules } };
      }
      return {
        ...merged,
        maxInputLength: options.maxInputLength ?? merged.maxInputLength,
        origins: options.origins ?? merged.origins,
        minPriority: options.minPriority ?? merged.minPriority,
        ...limitsOf(targets.of(path)),
      };
    },
  };
}

/** People write globs here, so braces and a leading `./` mean what they do in a glob. */
function configPatterns(root: string, patterns: readonly string[]): PathPatterns {
  const expanded = patterns.flatMap((pattern) => (pattern.includes('{') ? braces().expand(pattern) : pattern));
  return pathPatterns(
    root,
    expanded.map((pattern) => pattern.replace(/^(!?)\.\//, '$1/')),
  );
}

function checkOptions({ preset, maxInputLength, origins, timingBudget, workers, ...options }: AuditOptions): void {
  validated({ preset, maxInputLength, origins, timingBudget, minPriority: options.minPriority }, 'the options');
  if (workers !== undefined && !(Number.isInteger(workers) && workers >= 0)) {
    throw new AuditError(`the options: workers must be a whole number from 0 up, not ${workers}`);
  }
  if (options.dryRun && !options.fix) throw new AuditError('--dry-run needs --fix');
  if (options.updateBaseline && options.fix) throw new AuditError('run --fix first, and then --update-baseline');
  if (options.updateBaseline && options.since !== undefined) {
    throw new AuditError('--update-baseline accepts all findings, old and new: leave --since out');
  }
  if (options.staged && options.fix) {
    throw new AuditError('--fix changes the working tree, and --staged reads the index: use --fix --since HEAD');
  }
  if (options.staged && options.since !== undefined)
    throw new AuditError('--staged compares with HEAD: leave --since out');
  if (options.staged && options.updateBaseline) {
    throw new AuditError('--update-baseline accepts all findings of the working tree: leave --staged out');
  }
  if (options.updateBaseline && options.baseline === false) {
    throw new AuditError('--update-baseline cannot be used with --no-baseline');
  }
}
