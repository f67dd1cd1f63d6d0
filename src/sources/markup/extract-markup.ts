// Reads HTML, Vue, Svelte and Astro: their scripts, the code in their templates, and the `pattern` of their inputs.
import type { Span } from '../../pattern/types.js';
import type { MarkupKind, ScriptLanguage } from '../extensions.js';
import { extractScript } from '../js/extract-script.js';
import { PageWords } from '../js/syntax/surroundings.js';
import { LineIndex } from '../lines.js';
import type { Extraction, FileRegexes, RegexSite, Setting } from '../types.js';
import { readAttributes } from './attributes.js';
import { keywordOf, type Dialect, type Snippet } from './dialect.js';
import { astro } from './dialects/astro.js';
import { html } from './dialects/html.js';
import { svelte } from './dialects/svelte.js';
import { vue } from './dialects/vue.js';
import { scanMarkup, type Tag } from './scan.js';
import { addSnippets, assignmentsIn } from './snippets.js';

const DIALECTS = { html, vue, svelte, astro };

export interface ScriptBlock {
  range: Span;
  language: ScriptLanguage;
  sharesScope: boolean;
}

const LANGUAGES = new Map<string, ScriptLanguage>([
  ...['js', 'jsx', 'javascript', 'ecmascript', 'jscript', 'babel'].map((name) => [name, 'js'] as const),
  ...['ts', 'typescript'].map((name) => [name, 'ts'] as const),
  ['tsx', 'tsx'],
]);

export function extractMarkup(text: string, kind: MarkupKind, setting: Setting = {}): Extraction {
  const dialect = DIALECTS[kind](text);
  const scan = scanMarkup(text, dialect.frontmatter?.end ?? 0, dialect);
  if (!scan.ok) {
    const { line, column } = new LineIndex(text).position(scan.at);
    return { ok: false, reason: `the template does not parse at line ${line}, column ${column}: ${scan.fault}` };
  }

  const found: FileRegexes = { sites: [], unknown: [] };
  const scripts = blocksOf(found, text, scan.tags, dialect);
  const snippets = [
    ...(dialect.props ?? []),
    ...scan.tags.flatMap((tag) => readAttributes(found, text, tag, dialect)),
    ...scan.textCode.flatMap((code) => dialect.inText(code)),
  ];
  const scope = scripts.filter(({ sharesScope }) => sharesScope).map(({ range }) => range);
  addSnippets(found, text, snippets, scope, setting);

  const words = new PageWords(text);
  const extractions = scripts.map((script) => readScript(text, script, snippets, words, setting));
  const read = extractions.filter((extraction) => extraction.ok);
  for (const [index, extraction] of extractions.entries()) {
    if (!extraction.ok) found.unknown.push({ range: scripts[index].range, reason: extraction.reason });
  }

  if (read.length === 0 && found.sites.length === 0 && extractions.length > 0) return extractions[0];
  return {
    ok: true,
    sites: inOrder(distinct([found, ...read].flatMap(({ sites }) => sites))),
    unknown: inOrder([found, ...read].flatMap(({ unknown }) => unknown)),
    compiled: read.flatMap(({ compiled }) => compiled ?? []),
    comments: inOrder([scan, ...read].flatMap(({ comments }) => comments)),
  };
}

/** The scripts of a page or a component, without reading them. Undefined if its markup is broken. */
export function scriptBlocks(text: string, kind: MarkupKind): ScriptBlock[] | undefined {
  const dialect = DIALECTS[kind](text);
  const scan = scanMarkup(text, dialect.frontmatter?.end ?? 0, dialect);
  return scan.ok ? blocksOf({ sites: [], unknown: [] }, text, scan.tags, dialect) : undefined;
}

function blocksOf(found: FileRegexes, text: string, tags: readonly Tag[], dialect: Dialect): ScriptBlock[] {
  const scripts = tags.flatMap((tag) => scriptIn(found, text, tag, dialect) ?? []);
  if (dialect.frontmatter) scripts.unshift({ range: dialect.frontmatter.code, language: 'ts', sharesScope: true });
  return scripts;
}

function readScript(
  text: string,
  script: ScriptBlock,
  snippets: Snippet[],
  words: PageWords,
  setting: Setting,
): Extraction {
  const { range, language, sharesScope } = script;
  const place = ({ start, end }: Span): Span => ({
    start: range.start + start,
    end: Math.min(range.start + end, range.end),
  });
  const options = { ...setting, language, range, surroundings: words.around(range), embedded: { text, place } };
  const mayFold = sharesScope && /RegExp|match|search/.test(text.slice(range.start, range.end));
  const added = mayFold ? assignmentsIn(snippets) : '';
  const extended = added ? text.slice(0, range.end) + added + text.slice(range.end) : text;
  const extraction = extractScript(extended, { ...options, range: { ...range, end: range.end + added.length } });
  // An error must have its place in the file as it is.
  return extraction.ok || !added ? extraction : extractScript(text, options);
}

/** Markup inside an Astro expression may have been read both as markup and as JSX. */
function distinct(sites: RegexSite[]): RegexSite[] {
  return [...new Map(sites.map((site) => [`${site.range.start}/${site.flags}/${site.source}`, site])).values()];
}

function inOrder<T extends { range: Span }>(items: T[]): T[] {
  return items.sort((a, b) => a.range.start - b.range.start);
}

/** The script in a tag. A block in a language that we cannot read is added to `found.unknown`. */
function scriptIn(found: FileRegexes, text: string, tag: Tag, dialect: Dialect): ScriptBlock | undefined {
  const content = tag.raw ? text.slice(tag.raw.start, tag.raw.end) : '';
  if (!tag.raw || content.trim() === '') return undefined;
  const lang = dialect.hasComponents ? keywordOf(text, tag, 'lang') : undefined;
  if (tag.name === 'script') {
    const type = keywordOf(text, tag, 'type')?.replace(/^(?:text|application)\/(?:x-)?|^module$|1\.\d$|;[^]*/g, '');
    const name = lang || type;
    const language = !name || name === 'partytown' ? dialect.scriptLanguage : LANGUAGES.get(name);
    if (language) return { range: tag.raw, language, sharesScope: dialect.sharesScope(tag) };
  }
  if (lang && (tag.name === 'script' || (tag.name === 'template' && /pattern|RegExp/.test(content)))) {
    found.unknown.push({ range: tag.range, reason: `a ${tag.name} with lang="${lang}" cannot be read` });
  }
  return undefined;
}
