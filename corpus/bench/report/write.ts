import { join } from 'node:path';
import { writeAtomically } from '../../../src/disk/write.js';
import { inertJson } from '../../../src/report/text/inert.js';
import { RESULTS_VERSION, type Results } from '../results.js';
import { scoresOf } from './checkers.js';
import { documentOf, partsOf } from './document.js';
import { toHtml } from './html.js';
import { toMarkdown } from './markdown.js';

const TITLE = 'regex-audit benchmark';

/** Returns the Markdown. */
export function writeReports(folder: string, results: Results): string {
  const blocks = documentOf(results);
  const markdown = `# ${TITLE}\n\n${toMarkdown(blocks)}`;
  const json = {
    version: RESULTS_VERSION,
    targets: partsOf(results).flatMap(({ targets }) => targets),
    scores: Object.fromEntries(results.checkers?.sets.map((set) => [set.kind, scoresOf(set)]) ?? []),
    ...results,
  };
  writeAtomically(join(folder, 'report.md'), markdown);
  writeAtomically(join(folder, 'report.html'), toHtml(TITLE, blocks));
  writeAtomically(join(folder, 'results.json'), `${inertJson(json)}\n`);
  return markdown;
}
