// The block of figures in docs/benchmarks.md.
import { readFileSync } from 'node:fs';
import { writeAtomically } from '../../../src/disk/write.js';
import { BenchError } from '../errors.js';
import type { Results, Section } from '../results.js';
import { documentOf } from './document.js';
import { toMarkdown } from './markdown.js';

// Each on a line of its own, which no quoted pattern can be.
const START = '\n<!-- figures:start -->\n';
const END = '\n<!-- figures:end -->\n';

/** The docs hold only figures of the full form, on the pinned packages. */
export function expectFitForDocs(results: Results, sections: readonly Section[]): void {
  const unfit = sections.filter((name) => {
    const saved = results[name];
    return saved?.run.form !== 'full' || ('sets' in saved && saved.sets[0].kind !== 'packages');
  });
  if (unfit.length > 0) {
    throw new BenchError(
      `--update-docs needs full results on the pinned packages, and has none for ${unfit.join(',')}`,
    );
  }
}

export function updateDocs(path: string, results: Results): void {
  writeAtomically(path, withFigures(readFileSync(path, 'utf8'), toMarkdown(documentOf(results))));
}

export function withFigures(page: string, figures: string): string {
  const text = page.replaceAll('\r\n', '\n');
  const [start, end] = [text.indexOf(START), text.indexOf(END)];
  if (start < 0 || end < start) throw new BenchError(`the docs lack the lines ${START.trim()} and ${END.trim()}`);
  const block = `<!-- prettier-ignore-start -->\n\n${figures}\n<!-- prettier-ignore-end -->`;
  return text.slice(0, start + START.length) + block + text.slice(end);
}
