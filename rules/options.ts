// What a user can set: a rule's own options, `settings['regex-audit']` for all rules, and what the target implies.
import { resolve } from 'node:path';
import type { Rule } from 'eslint';
import { lackingInEdition, limitsOf } from '../src/checks/engines/features.js';
import { optionsSchemaOf, SOURCE_NAME } from '../src/checks/options.js';
import type { Check, CheckOptions } from '../src/checks/types.js';
import { ORIGINS, type Origin } from '../src/inputs/types.js';
import { Targets } from '../src/project/targets.js';
import { perFile } from './regexes.js';

export function schemaOf({ id }: Check): Rule.RuleMetaData['schema'] {
  const schema = optionsSchemaOf(id);
  return (schema ? [schema] : []) as Rule.RuleMetaData['schema'];
}

export function optionsOf(context: Rule.RuleContext): CheckOptions {
  const options: CheckOptions = { ...readSettings(context.settings['regex-audit']), ...context.options[0] };
  const lacks = lackingInEdition(editionOf(context));
  if (!lacks.includes('lookbehind')) return { ...options, lacks };
  // The parser would refuse such syntax, whatever an option says.
  return { ...options, lacks, lookbehind: false, anyChar: options.anyChar === 'dotAll' ? undefined : options.anyChar };
}

const limitsFor = perFile(({ cwd, filename, physicalFilename = filename }) =>
  limitsOf(new Targets().of(resolve(cwd, physicalFilename))),
);

/** Adds what the targets of the file's project lack. */
export function withTargets(options: CheckOptions, context: Rule.RuleContext): CheckOptions {
  const limits = limitsFor(context);
  return { ...options, ...limits, lacks: [...(options.lacks ?? []), ...limits.lacks] };
}

/** The lower of the two settings. Each is a year, an edition (9 is 2018) or `latest`. */
function editionOf({ languageOptions }: Rule.RuleContext): number {
  const { ecmaVersion, parserOptions } = languageOptions as {
    ecmaVersion?: unknown;
    parserOptions?: { ecmaVersion?: unknown };
  };
  const versions = [ecmaVersion, parserOptions?.ecmaVersion].filter((version) => typeof version === 'number');
  return Math.min(...versions.map((version) => (version >= 6 && version < 2015 ? version + 2009 : version)));
}

/** ESLint checks options against their schema, but not settings. */
function readSettings(settings: unknown): CheckOptions {
  if (settings === undefined) return {};
  const mistake = mistakeIn(settings);
  if (mistake) throw new TypeError(`Invalid ESLint settings for regex-audit: ${mistake}.`);
  return settings as CheckOptions;
}

function mistakeIn(settings: unknown): string | undefined {
  if (typeof settings !== 'object' || settings === null || Array.isArray(settings)) return 'they must be an object';
  const {
    maxInputLength = 0,
    lookbehind = true,
    origins = ORIGINS,
    sources = [],
    cache = true,
    ...others
  } = settings as Record<string, unknown>;
  const [unknownKey] = Object.keys(others);
  if (unknownKey !== undefined)
    return `"${unknownKey}" is unknown; the settings are maxInputLength, lookbehind, origins, sources and cache`;
  if (!Number.isInteger(maxInputLength) || Number(maxInputLength) < 0) {
    return 'maxInputLength must be a whole number, 0 or more';
  }
  if (!Array.isArray(origins) || origins.length === 0 || !origins.every((origin: Origin) => ORIGINS.includes(origin))) {
    return `origins must list some of ${ORIGINS.join(', ')}`;
  }
  if (!Array.isArray(sources) || !sources.every((source) => typeof source === 'string' && SOURCE_NAME.test(source))) {
    return 'sources must be a list of names joined by dots, as in ctx.input';
  }
  if (typeof cache !== 'boolean') return 'cache must be true or false';
  return typeof lookbehind === 'boolean' ? undefined : 'lookbehind must be true or false';
}
