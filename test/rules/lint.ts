import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Linter } from 'eslint';
import plugin from '../../rules/index.js';

/** No other file can use what the linted code exports. */
const EMPTY_PROJECT = join(tmpdir(), 'regex-audit-no-such-folder');

/** Lints with the current ESLint. `configs` go on top of the plugin itself. */
export function linterFor(...configs) {
  const linter = new Linter({ cwd: EMPTY_PROJECT });
  const config = [{ plugins: { 'regex-audit': plugin } }, ...configs];
  return {
    lint(code, filename = 'file.js') {
      const messages = linter.verify(code, config, filename);
      const fatal = messages.find((message) => message.ruleId === null);
      if (fatal) throw new Error(`${fatal.message} in: ${code}`);
      return messages;
    },
    fix: (code, filename = 'file.js') => linter.verifyAndFix(code, config, filename).output,
  };
}

export const applyFix = (code, { range, text }) => code.slice(0, range[0]) + text + code.slice(range[1]);

export const suggestedOutputs = (code, messages) =>
  messages.flatMap(({ suggestions = [] }) => suggestions.map(({ fix }) => applyFix(code, fix)));
