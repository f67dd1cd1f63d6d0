import { expect, it } from 'vitest';
import { formatReport } from '../../src/report/index.js';
import { project } from '../audit/project.js';

const BLOCK = String.raw`/(\w+)~([^]+?)\1!/`;

async function outputs(code: string): Promise<string[]> {
  const report = await project({ 'a.js': `export const f = (text) => ${code}.exec(text);\n` }).audit();
  const formats = ['pretty', 'markdown', 'github', 'sarif', 'html'] as const;
  return formats.map((format) => formatReport(report, format, { color: false, version: '1.0.0' }));
}

it('calls only a proved rewrite a fix, and begins a change with what it gives up', async () => {
  const [pretty, markdown, github, sarif, html] = await outputs('/<[^>]*>\\s?/');
  expect(pretty).toMatch(/= change +\/<\[\^<>\]\*>.*\n +Changes the match in '.*': the text inside/);
  expect(pretty).toMatch(/= fix +\/<\(\?<!</);
  expect(markdown).toMatch(/\*\*Change:\*\* Changes the match[^]*\*\*Fix:\*\* Add a lookbehind/);
  expect(github).toContain('%0AChange: /<[^<>');
  expect(sarif).toMatch(/"Change: Changes the match[^]*"Fix: Add a lookbehind/);
  expect(html).toMatch(/<h3>Change 1<\/h3>[^]*<h3>Fix 2<\/h3>/);
  expect(pretty).not.toContain('= cap');
});

it('leads with the cap on the length where no rewrite is both fast and harmless', async () => {
  for (const output of await outputs(BLOCK)) {
    expect(output).toMatch(
      /cap\b.{1,20}If the input can be capped, [\d,]+ characters cost little[^]*which is ordinary text/i,
    );
  }
});
