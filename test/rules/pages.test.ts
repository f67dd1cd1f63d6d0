// Runs the examples on the rules' pages. Their form is described in docs/rules.md.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import plugin from '../../rules/index.js';
import { linterFor, suggestedOutputs } from './lint.js';

function examplesOf(page) {
  return [...page.matchAll(/^```js\n([^]*?)\n```$/gm)].flatMap(([, block]) => {
    const paragraphs = block.split('\n\n');
    const options = paragraphs[0].startsWith('/* eslint ') ? `${paragraphs.shift()}\n` : '';
    let reported;
    return paragraphs.map((paragraph) => {
      const [comment, ...lines] = paragraph.split('\n');
      const kind = /^\/\/ (Reported|Not reported|Fixed|Suggested)\b/.exec(comment)?.[1];
      const code = options + lines.join('\n');
      if (kind === 'Reported') reported = code;
      return { kind, comment, code, reported };
    });
  });
}

describe.each(Object.entries(plugin.rules))('%s', (id, { meta }) => {
  const page = readFileSync(new URL(meta.docs.url), 'utf8').replaceAll('\r\n', '\n');
  const examples = examplesOf(page);
  const { lint, fix } = linterFor({ rules: { [`regex-audit/${id}`]: 'error' } });

  test('the page names the rule and its options, and has examples of both kinds', () => {
    expect(page.split('\n')[0]).toContain(id);
    for (const option of Object.keys(meta.schema[0]?.properties ?? {})) expect(page).toContain(option);
    expect(examples.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['Reported', 'Not reported']));
  });

  test.each(examples)('$comment', ({ kind, code, reported }) => {
    if (kind === 'Reported') expect(lint(code)).not.toEqual([]);
    else if (kind === 'Not reported') expect(lint(code)).toEqual([]);
    else if (kind === 'Fixed') expect(fix(reported)).toBe(code);
    else if (kind === 'Suggested') expect(suggestedOutputs(reported, lint(reported))).toContain(code);
    else expect.fail('An example starts with // Reported, // Not reported, // Fixed or // Suggested.');
  });
});
