// What a user can set: a rule's own options, `settings['regex-audit']` for all rules, and what `ecmaVersion` implies.
import type { Rule } from 'eslint';
import { optionsSchemaOf, SOURCE_NAME } from '../src/checks/options.js';
import type { Check, CheckOptions } from '../src/checks/types.js';
import { ORIGINS, type Origin } from '../src/inputs/types.js';

export function schemaOf({ id }: Check): Rule.RuleMetaData['schema'] {
  const schema = optionsSchemaOf(id);
  return (schema ? [schema] : []) as Rule.RuleMetaData['schema'];
}

export function optionsOf(context: Rule.RuleContext): CheckOptions {
  const options: CheckOptions = { ...readSettings(context.settings['regex-audit']), ...context.options[0] };
  if (hasEs2018(context)) return options;
  return { ...options, lookbehind: false, anyChar: options.anyChar === 'dotAll' ? undefined : options.anyChar };
}

/** ES2018 brought lookbehind and the s flag. A version is a year, an edition (9 is 2018) or `latest`. */
function hasEs2018({ languageOptions }: Rule.RuleContext): boolean {
  const { ecmaVersion, parserOptions } = languageOptions as {
    ecmaVersion?: unknown;
    parserOptions?: { ecmaVersion?: unknown };
  };
  return [ecmaVersion, parserOptions?.ecmaVersion].every(
    (version) => typeof version !== 'number' || version >= (version < 2015 ? 9 : 2018),
  );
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
    ...others
  } = settings as Record<string, unknown>;
  const [unknownKey] = Object.keys(others);
  if (unknownKey !== undefined)
    return `"${unknownKey}" is unknown; the settings are maxInputLength, lookbehind, origins and sources`;
  if (!Number.isInteger(maxInputLength) || Number(maxInputLength) < 0) {
    return 'maxInputLength must be a whole number, 0 or more';
  }
  if (!Array.isArray(origins) || origins.length === 0 || !origins.every((origin: Origin) => ORIGINS.includes(origin))) {
    return `origins must list some of ${ORIGINS.join(', ')}`;
  }
  if (!Array.isArray(sources) || !sources.every((source) => typeof source === 'string' && SOURCE_NAME.test(source))) {
    return 'sources must be a list of names joined by dots, as in ctx.input';
  }
  return typeof lookbehind === 'boolean' ? undefined : 'lookbehind must be true or false';
}
