// What a built package offers and prints, seen only through its public entries. A fact is one line of text, so that
// "nothing was changed or removed" means that the facts of a release are among those of a later build.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

export const projectOf = (release) => join(import.meta.dirname, 'fixtures', release, 'project');

/** Runs the package's CLI in a fresh copy of a release's project, after `prepare`. `baseline` is that file afterwards. */
export function runCli(folder, args, { release = 'first', prepare } = {}) {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'regex-audit-release-')));
  try {
    cpSync(projectOf(release), cwd, { recursive: true });
    prepare?.(cwd);
    const bin = join(folder, readJson(folder, 'package.json').bin['regex-audit']);
    const { status, stdout } = spawnSync(process.execPath, [bin, ...args], { cwd, encoding: 'utf8' });
    return { status, stdout, baseline: readJson(cwd, 'accepted.json') };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** One fact for each value in a tree of JSON, by its path. `show` says how much of the value counts. */
export function factsOf(value, path, show = JSON.stringify) {
  if (Array.isArray(value)) return value.flatMap((item) => factsOf(item, `${path}[]`, show));
  if (typeof value !== 'object' || value === null) return value === undefined ? [] : [`${path}: ${show(value)}`];
  return Object.entries(value).flatMap(([key, member]) => factsOf(member, `${path}.${key}`, show));
}

export const fieldsOf = (value, path) => factsOf(value, path, (leaf) => typeof leaf);

const withoutProse = (facts) => facts.filter((fact) => !/\.(?:description|title|url): /.test(fact));

function packageFacts(folder) {
  const { name, type, engines, exports, peerDependenciesMeta } = readJson(folder, 'package.json');
  const require = createRequire(join(folder, 'package.json'));
  const [plugin, api] = [require(name), require(`${name}/api`)];
  const rules = Object.entries(plugin.rules).flatMap(([id, { meta }]) => factsOf(meta, `rule ${id}`));
  const presets = Object.entries(plugin.configs).flatMap(([preset, config]) => {
    const plugins = Array.isArray(config.plugins) ? config.plugins : Object.keys(config.plugins);
    // A rule that a preset leaves off must stay off.
    const levels = Object.keys(plugin.rules).map((id) => [id, config.rules[`regex-audit/${id}`] ?? 'off']);
    return factsOf({ name: config.name, plugins, rules: Object.fromEntries(levels) }, `preset ${preset}`);
  });
  return {
    exports: [
      ...factsOf({ name, type, engines, entries: Object.keys(exports), peerDependenciesMeta }, 'package'),
      ...factsOf({ name: plugin.meta.name, namespace: plugin.meta.namespace }, 'plugin.meta'),
      ...Object.entries(api).map(([key, value]) => `api.${key}: ${typeof value}`),
    ],
    rules: withoutProse(rules).filter((fact) => !fact.includes('.messages.')),
    presets,
    config: withoutProse(factsOf(resolved(readJson(folder, 'config.schema.json')), 'config')),
  };
}

/** With each `$ref` written out, since the names of definitions are no promise. */
function resolved({ definitions, ...schema }) {
  return JSON.parse(JSON.stringify(schema, (_, value) => definitions[value?.$ref?.split('/').pop()] ?? value));
}

function flagFacts(folder) {
  return [[], ['explain'], ['compare'], ['record']].flatMap((command) => {
    const entries = runCli(folder, [...command, '--help']).stdout.split(/\n(?= {2}-|\S)/);
    return entries.flatMap((entry) => {
      const [, short, long, value = ''] = /^ {2}(?:(-\w), )?(--[\w-]+)( [<[])?/.exec(entry) ?? [];
      if (!long) return [];
      const flag = ['regex-audit', ...command, long].join(' ');
      const [choices, fallback] = (entry.split('(choices:')[1] ?? '').split('default:');
      return [
        `${flag} takes ${{ '': 'no', ' <': 'a', ' [': 'an optional' }[value]} value`,
        ...(short ? [`${flag} is also ${short}`] : []),
        ...(choices.match(/"[\w-]+"/g) ?? []).map((choice) => `${flag} may be ${choice}`),
        ...(fallback ? [`${flag} defaults to ${fallback.match(/"[\w-]+"/)}`] : []),
      ];
    });
  });
}

export const QUICK = ['--no-cache', '--no-timing', '--workers', '0'];

/** The fields of what is printed for machines, beside the report that is stored whole. */
function outputFacts(folder) {
  const printed = (...args) => JSON.parse(runCli(folder, args).stdout);
  const sarif = printed('src/slow.js', '-f', 'sarif', ...QUICK);
  const gitlab = printed('src/slow.js', '-f', 'gitlab', ...QUICK);
  const fields = {
    sarif,
    gitlab,
    fix: printed('src/untidy.ts', '--fix', '--dry-run', '-f', 'json', ...QUICK),
    timed: printed('src/user.schema.json', '-f', 'json', '--no-cache').findings[0].timing,
    untimed: printed('src/user.schema.json', '-f', 'json', '--no-cache', '--timing-budget', '0').summary,
    explain: printed('explain', '/^(x+)+$/', '--use', 'test', '-f', 'json', '--no-timing'),
    compare: printed('compare', '/a|ab/', '/ab|a/', '-f', 'json'),
  };
  // Whether a run was stopped depends on the machine, and the kinds of rewrite on offer may change.
  const varies =
    /\.timedOut: |^output\.explain\.rewrites\[\]\.(?:counterexample|reason|equivalent: string|analysis\.(?!verdict))/;
  return [
    ...fieldsOf(fields, 'output').filter((fact) => !varies.test(fact)),
    ...sarif.runs[0].results.map(
      ({ ruleId, partialFingerprints: { primaryLocationLineHash: hash } }) => `sarif ${ruleId} ${hash}`,
    ),
    ...gitlab.map(({ check_name, severity, fingerprint }) => `gitlab ${check_name} ${severity} ${fingerprint}`),
  ];
}

const EXITS = [
  'src/slow.js',
  'src/slow.js --fail-on never',
  'src/untidy.ts',
  'src/untidy.ts --fail-on error',
  'src/untidy.ts --no-config',
  'src/untidy.ts --no-config --preset strict',
  'legacy/old.js',
  'legacy/old.js --no-baseline',
  'src/large.js',
  'missing.js',
  'src --config accepted.json',
  'src --baseline regex-audit.config.json',
  'src --no-such-flag',
].map((args) => `${args} ${QUICK.join(' ')}`);

const COMMAND_EXITS = [
  '--version',
  'explain /^a/',
  'explain /^(x+)+$/ --no-timing',
  'explain /(/',
  'compare /a+/ /aa*/',
  'compare /a/ /b/',
  'record --no-timing -- node legacy/built.cjs r',
  'record --no-timing -- node legacy/built.cjs s',
  'record --no-timing -- node missing.js',
];

function exitFacts(folder) {
  return [...EXITS, ...COMMAND_EXITS].map((args) => `${args} exits with ${runCli(folder, args.split(' ')).status}`);
}

export function surfaceOf(folder) {
  return { ...packageFacts(folder), flags: flagFacts(folder), output: outputFacts(folder), exits: exitFacts(folder) };
}

export const reportOf = (folder) => JSON.parse(runCli(folder, ['-f', 'json', ...QUICK]).stdout);
export const updatedBaselineOf = (folder) => runCli(folder, ['--update-baseline', ...QUICK]).baseline;
