// A run loads only the format that it prints: SARIF alone would bring in every check.
import type { Report } from '../audit/types.js';
import type { Format, FormatOptions } from '../report/index.js';

export type Formatter = (report: Report, options: FormatOptions) => string;

export const FORMATTERS: Record<Format, () => Promise<Formatter>> = {
  pretty: async () => (await import('../report/pretty.js')).formatPretty,
  json: async () => (await import('../report/json.js')).formatJson,
  sarif: async () => (await import('../report/sarif.js')).formatSarif,
  github: async () => (await import('../report/github.js')).formatGithub,
  gitlab: async () => (await import('../report/gitlab.js')).formatGitlab,
  markdown: async () => (await import('../report/markdown.js')).formatMarkdown,
  html: async () => (await import('../report/html.js')).formatHtml,
};
