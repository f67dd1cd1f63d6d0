import type { Report } from '../audit/types.js';
import { formatGithub } from './github.js';
import { formatGitlab } from './gitlab.js';
import { formatHtml } from './html.js';
import { formatJson } from './json.js';
import { formatMarkdown } from './markdown.js';
import { formatPretty } from './pretty.js';
import { formatSarif } from './sarif.js';
import type { FormatOptions } from './types.js';

export { inert, inertJson } from './text/inert.js';
export type { FormatOptions } from './types.js';

export const FORMATS = ['pretty', 'json', 'sarif', 'github', 'gitlab', 'markdown', 'html'] as const;
export type Format = (typeof FORMATS)[number];

const formatters: Record<Format, (report: Report, options: FormatOptions) => string> = {
  pretty: formatPretty,
  json: formatJson,
  sarif: formatSarif,
  github: formatGithub,
  gitlab: formatGitlab,
  markdown: formatMarkdown,
  html: formatHtml,
};

/** The whole output, with its last line end. It depends on nothing but the arguments. */
export function formatReport(report: Report, format: Format, options: FormatOptions): string {
  return formatters[format](report, options);
}
