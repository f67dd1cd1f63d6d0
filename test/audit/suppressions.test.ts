import { Linter } from 'eslint';
import { describe, expect, it } from 'vitest';
import plugin from '../../rules/index.js';
import { optionsSchemaOf } from '../../src/checks/options.js';
import { formatReport } from '../../src/report/index.js';
import { EXPONENTIAL, project, SAFE, SCAN } from './project.js';

async function audited(text: string, file = 'a.js') {
  const { findings, notices, summary } = await project({ [file]: text }).audit();
  return {
    lines: findings.map(({ line }) => line),
    notices: notices.map(({ kind, line }) => `${line} ${kind}`),
    suppressed: summary.suppressed,
  };
}

describe("ESLint's comments", () => {
  const RULE = 'regex-audit/no-quadratic-scan';
  it.each([
    [`// eslint-disable-next-line ${RULE} -- trusted\n${SCAN}${SCAN}`, [3]],
    [`// eslint-disable-next-line no-console, "${RULE}"\n${SCAN}`, []],
    [`// eslint-disable-next-line no-console\n${SCAN}`, [2]],
    [`// eslint-disable-next-line no-quadratic-scan\n${SCAN}`, [2]],
    [`// eslint-disable-next-line ${RULE}\n${EXPONENTIAL}`, [2]],
    [`/* eslint-disable-next-line\n   ${RULE} */\n${SCAN}`, []],
    [`${SCAN.trim()} // eslint-disable-line\n${SCAN}`, [2]],
    [`${SCAN.trim()} /* eslint-disable-line\n*/`, [1]],
    [`// eslint-disable\n${SCAN}`, [2]],
    [`${SCAN}/* eslint-disable */\n${SCAN}/* eslint-enable */\n${SCAN}`, [1, 5]],
    [`/* eslint-disable */\n/* eslint-enable ${RULE} */\n${SCAN}${EXPONENTIAL}`, [3]],
    [`/* eslint-disable ${RULE} */\n/* eslint-enable no-console */\n${SCAN}`, []],
    [`${SCAN}/* eslint-enable */ /* eslint ${RULE}: "off" */\n${EXPONENTIAL}`, [3]],
    [`const text = '/* eslint-disable */';\n${SCAN}`, [2]],
    [`// eslint-disable-next-line\nnew RegExp(\n  '\\\\s+$').test(input);`, [3]],
  ])('mean what they mean in ESLint: %j', async (text, lines) => {
    const messages = new Linter().verify(text, [plugin.configs.recommended]);
    expect(messages.filter(({ ruleId }) => ruleId?.startsWith('regex-audit/')).map(({ line }) => line)).toEqual(lines);
    expect((await audited(text)).lines).toEqual(lines);
  });

  const SLOW = 'regex-audit/no-catastrophic-backtracking';
  const CODE = `${SCAN}${EXPONENTIAL}/^a[\\s\\S]{1,}/.exec(input);\n`;
  it.each([
    [`/* eslint ${RULE}: error, ${SLOW}: 1 */`, '2 error, 3 warning', 0],
    ['/* eslint "regex-audit/simplify": ["warn"] -- tidy */', '2 warning, 3 error, 4 warning', 0],
    [`/* eslint ${RULE}: [2, { maxInputLength: 100 }] */`, '3 error', 0],
    [`/* eslint ${SLOW}: [2, { maxInputLength: 5 }] */`, '2 warning', 0],
    [`/* eslint ${RULE}: [warn, { lookbehind: false }] */`, '2 warning, 3 error', 0],
    ['/* eslint regex-audit/prefer-any-char: [2, { anyChar: dotAll }] */', '2 warning, 3 error, 4 error', 0],
    [`/* eslint ${RULE}: 2 */ /* eslint ${RULE}: 0 */`, '2 error, 3 error', 1],
    [`/* eslint ${RULE}: 0 */ /* eslint ${RULE}: 2 */`, '3 error', 1],
    [`/* eslint ${RULE}: 0, ${RULE}: 2 */`, '2 error, 3 error', 0],
    [`/* eslint ${RULE}: "loud" */ /* eslint ${RULE}: 2 */`, '2 error, 3 error', 1],
    [`/* eslint ${RULE}: [2, { maxInputLength: -1 }] */`, '2 warning, 3 error', 1],
    [`/* eslint ${RULE}: [2, { anyChar: dotAll }] */`, '2 warning, 3 error', 1],
    [`/* eslint ${RULE}: [2, {}, {}] */`, '2 warning, 3 error', 1],
    [`/* eslint ${RULE}: [0, { typo: 1 }] */`, '3 error', 0],
    ['/* eslint regex-audit/simplify: [2, {}] */', '2 warning, 3 error', 1],
    ['/* eslint regex-audit/nope: 0 */', '2 warning, 3 error', 1],
    [`/* eslint my-${RULE}: off, @acme/${SLOW}: off */`, '2 warning, 3 error', 0],
    [`/* eslint no-console: 0 -- ${RULE}: off */`, '2 warning, 3 error', 0],
    [`// eslint ${RULE}: off`, '2 warning, 3 error', 0],
    [`// eslint-disable-next-line my-${RULE}`, '2 warning, 3 error', 0],
    ['// eslint-disable-next-line --', '2 warning, 3 error', 0],
    [`// eslint-disable-next-line ${RULE} --`, '2 warning, 3 error', 1],
    [`/* eslint-disable-next-line ${RULE} -- */`, '3 error', 0],
    ['/* eslint-disable -- */', '', 0],
    ['/* eslint-disable --*/', '2 warning, 3 error', 0],
  ])('give the levels, messages and fixes that ESLint gives: %s', async (comment, expected, invalid) => {
    const text = `${comment}\n${CODE}`;
    const { findings, notices } = await project({ 'a.js': text }).audit();
    const linted = new Linter().verify(text, [plugin.configs.recommended]).filter(({ line }) => line > 1);
    expect(findings.map(({ line, severity }) => `${line} ${severity}`).join(', ')).toBe(expected);
    expect(findings.map((f) => [f.line, f.severity, f.message, f.rewrites.some(({ automatic }) => automatic)])).toEqual(
      linted.map(({ line, severity, message, fix }) => [line, severity === 2 ? 'error' : 'warning', message, !!fix]),
    );
    expect(notices.filter(({ kind }) => kind === 'invalid-suppression')).toHaveLength(invalid);
  });

  it('take the options that the rules take', () => {
    for (const [id, { meta }] of Object.entries(plugin.rules)) expect(optionsSchemaOf(id)).toEqual(meta.schema[0]);
  });

  it('are called unused only where they name a rule of ours that is on', async () => {
    const next = '// eslint-disable-next-line';
    const text = `${next} ${RULE}\n${SAFE}${next}\n${SAFE}${next} regex-audit/simplify\n${SAFE}`;
    expect((await audited(text)).notices).toEqual(['1 unused-suppression']);
  });
});

describe('our own comments', () => {
  const NEXT = 'regex-audit-disable-next-line';
  it.each([
    [`// ${NEXT} no-quadratic-scan -- capped\n${SCAN}${SCAN}`, [3], [], 1],
    [`// ${NEXT} -- capped\nnew RegExp(\n  '\\\\s+$').test(input);`, [], [], 1],
    [`${SCAN.trim()} // regex-audit-disable-line regex-audit/no-quadratic-scan -- capped`, [], [], 1],
    [`// regex-audit-disable -- a script\n${SCAN}${EXPONENTIAL}// regex-audit-enable\n${SCAN}`, [5], [], 2],
    [`// ${NEXT} no-quadratic-scan\n${SCAN}`, [2], ['1 invalid-suppression'], 0],
    [`// ${NEXT} no-quadratic-scan --\n${SCAN}`, [2], ['1 invalid-suppression'], 0],
    [`// ${NEXT} no-quadratic -- capped\n${SCAN}`, [2], ['1 invalid-suppression'], 0],
    [`// regex-audit-ignore -- capped\n${SCAN}`, [2], ['1 invalid-suppression'], 0],
    [`// ${NEXT} -- capped\n${SAFE}`, [], ['1 unused-suppression'], 0],
    [`// ${NEXT} no-quadratic-scan, no-undecided -- capped\n${SCAN}`, [], ['1 unused-suppression'], 1],
    [`// ${NEXT} -- for record\nnew RegExp(input);`, [], [], 0],
  ])('%j', async (text, lines, notices, suppressed) => {
    expect(await audited(text)).toEqual({ lines, notices, suppressed });
  });

  const SCHEMA = 'http://json-schema.org/draft-07/schema#';
  it.each([
    ['a.html', `<!-- ${NEXT} -- short -->\n<input pattern="(x+)+">`],
    ['a.vue', `<script>\n// ${NEXT} -- short\n${EXPONENTIAL}</script>`],
    ['a.dart', `// ${NEXT} -- short\nfinal a = RegExp(r'^(x+)+$');`],
    ['a.yaml', `$schema: '${SCHEMA}'\n# ${NEXT} -- short\npattern: ^(x+)+$`],
    ['a.json', `{ "$schema": "${SCHEMA}",\n// ${NEXT} -- short\n"pattern": "^(x+)+$" }`],
    ['b.json', `{ "$schema": "${SCHEMA}",\n"$comment": "${NEXT} -- short",\n"pattern": "^(x+)+$" }`],
  ])('work in %s', async (file, text) => {
    expect(await audited(text, file)).toEqual({ lines: [], notices: [], suppressed: 1 });
  });
});

describe('a bare eslint-disable', () => {
  const BARE = '/* eslint-disable */';
  const SLOW = 'regex-audit/no-catastrophic-backtracking';
  const REMOTE = "require('express')().get('/', (req) => /\\s+$/.test(req.query.name));\n";

  it.each([
    [`${BARE}\n${EXPONENTIAL}${SCAN}${REMOTE}`, [2, 4], 3],
    [`/* eslint-disable -- generated */\n${EXPONENTIAL.repeat(2)}`, [2, 3], 2],
    [`// eslint-disable-next-line\n${EXPONENTIAL}`, [], 1],
    [`/* eslint-disable ${SLOW} */\n${EXPONENTIAL}`, [], 1],
    [`${BARE} // eslint-disable-next-line ${SLOW}\n${EXPONENTIAL}${EXPONENTIAL}`, [3], 2],
    [`${BARE} // regex-audit-disable -- test data\n${EXPONENTIAL}`, [], 1],
    [`${BARE} /* eslint ${SLOW}: off */\n${EXPONENTIAL}`, [], 1],
  ])(
    'suppresses, with a notice for the worst findings that nothing else covers: %j',
    async (text, lines, suppressed) => {
      expect(await audited(text)).toEqual({
        lines: [],
        notices: lines.map((line) => `${line} hidden-finding`),
        suppressed,
      });
    },
  );

  it('has every notice printed', async () => {
    const report = await project({ 'a.js': `${BARE}\n${EXPONENTIAL.repeat(30)}` }).audit();
    expect(formatReport(report, 'pretty', { color: false, version: '1' }).match(/hidden-finding/g)).toHaveLength(30);
  });

  it('names the pattern, the comment and the rule, unless the finding would not be listed anyway', async () => {
    const { audit } = project({ 'a.js': `${BARE}\n\n${EXPONENTIAL}` });
    expect((await audit()).notices.map(({ message }) => message)).toEqual([
      `the bare eslint-disable on line 1 hides an exponential finding, /^(x+)+$/: fix it, or name ${SLOW} in a comment`,
    ]);
    expect((await audit({ origins: ['remote'] })).notices).toEqual([]);
  });
});
