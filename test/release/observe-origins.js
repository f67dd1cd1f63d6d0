// What the second release added: origins, their settings, the preset `security` and `--since`. The steps of a way are
// seen only by their fields, since a better trace may take others.
import { execFileSync } from 'node:child_process';
import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Linter } from 'eslint';
import { fieldsOf, projectOf, QUICK, runCli } from './observe.js';

const COUNTS = ['errors', 'warnings', 'suppressed', 'baselined', 'old', 'harmless', 'origins', 'unlisted'];

/** Commits the project without its server and its tool, so that they are what the working tree brings. */
function commitPart(cwd) {
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  const git = (...args) => execFileSync('git', [...settings.flatMap((each) => ['-c', each]), ...args], { cwd });
  git('init', '-qb', 'main');
  git('add', '.', ':!src/server.js', ':!scripts');
  git('commit', '-qm', 'Start');
  appendFileSync(join(cwd, 'src', 'jobs.js'), '/d+$/.test(readMessage());\n');
}

function chooseInConfig(cwd) {
  const config = { preset: 'security', origins: ['unknown', 'local'], rules: { 'no-quadratic-scan': 'error' } };
  writeFileSync(join(cwd, 'regex-audit.config.json'), JSON.stringify(config));
  rmSync(join(cwd, 'quiet'), { recursive: true });
}

const RUNS = {
  'a default run': [[]],
  '--preset security': [['--preset', 'security']],
  '--origin': [['--origin', 'library,unknown']],
  'origins in the config': [[], chooseInConfig],
  '--since': [['--since', 'main'], commitPart],
};

function reportFacts({ status, stdout }) {
  const report = JSON.parse(stdout);
  const { findings, harmless, notices, summary, since } = report;
  const inputs = findings.map(({ input }) => ({ input }));
  return {
    status,
    findings: findings.map(({ file, line, column, rule, severity, input, fingerprint }) =>
      [`${file}:${line}:${column}`, rule, severity, input.origin, fingerprint].join(' '),
    ),
    harmless: harmless?.map(({ file, line }) => `${file}:${line}`),
    notices: notices.map(({ kind, file }) => `${file} ${kind}`),
    summary: Object.fromEntries(COUNTS.map((name) => [name, summary[name]])),
    ref: since?.ref,
    fields: [...new Set(fieldsOf({ findings: inputs, harmless, summary, since }, 'report'))],
  };
}

function eslintFacts(folder) {
  const plugin = createRequire(join(folder, 'package.json'))('eslint-plugin-regex-audit');
  const code = readFileSync(join(projectOf('second'), 'src', 'jobs.js'), 'utf8');
  const choices = [{ origins: ['remote'] }, { origins: ['remote'], sources: ['job.payload', 'readMessage()'] }];
  return choices.map((options) => {
    const rules = { 'regex-audit/no-quadratic-scan': ['warn', options] };
    const messages = new Linter().verify(code, { plugins: { 'regex-audit': plugin }, rules });
    return `${JSON.stringify(options)} reports lines [${messages.map(({ line }) => line)}]`;
  });
}

export function originsOf(folder) {
  const run = (args, prepare) => runCli(folder, [...args, ...QUICK], { release: 'second', prepare });
  const refused = ['--origin nowhere', '--since main', '--since main --update-baseline'];
  return {
    reports: Object.fromEntries(
      Object.entries(RUNS).map(([name, [args, prepare]]) => [name, reportFacts(run([...args, '-f', 'json'], prepare))]),
    ),
    baseline: run(['--update-baseline', '--origin', 'remote']).baseline,
    eslint: eslintFacts(folder),
    exits: refused.map((args) => `${args} exits with ${run(args.split(' ')).status}`),
  };
}
