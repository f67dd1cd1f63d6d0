// Pinned libraries at their everyday work, on the documents that the pinned packages ship.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { packageFolder } from '../system/packages.js';

export interface Workload {
  inputs: string[];
  run(input: string): unknown;
}

type Convert = (text: string, ...options: unknown[]) => unknown;
/** The exports that are used here, of all the libraries together. */
interface Library extends Record<
  'parse' | 'precompile' | 'renderToString' | 'highlight' | 'js' | 'css' | 'html',
  Convert
> {
  Converter: new (options: object) => { makeHtml: Convert };
  Remarkable: new (preset: string, options: object) => { render: Convert };
  languages: Record<string, object>;
}

const MAX_DOCUMENT_BYTES = 20_000;

const AGENTS = [
  'Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/126.0.0.0 Safari/537.36 Edg/126.0.2592.87',
  'Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.5 Mobile/15E148 Safari/604.1',
  'Mozilla/5.0 (Linux; Android 14; Pixel 8) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/125.0.6422.165 Mobile Safari/537.36',
  'Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0',
  'SomeBot/2.1 (+https://example.com/bot.html)',
  'curl/8.5.0 (x86_64-pc-linux-gnu) libcurl/8.5.0 (OpenSSL)',
];
const TEMPLATES = [
  '<ul>\n  {{#each items as |item|}}\n    <li>{{item.name}} {{!-- a {{note}} --}}</li>\n  {{else}}\n  none\n  {{/each}}\n</ul>\n',
  '{{> header title="A \\"b\\"" }}\n  {{~#if (eq a [b c]) ~}}  {{{body}}}  {{/if}} \\{{kept}} {{! short }}',
];
const FORMULAS = ['\\frac{a^2}{\\sqrt{b_i}} % half\n + \\text{a b}', '\\verb|a b| \\color{#ff0000} x \\kern 1.5em y'];

/** Each loads its library when it is called. */
export const WORKLOADS: Record<string, (documents: (ending: string) => string[]) => Workload> = {
  showdown(documents) {
    const { Converter } = load('showdown');
    const options = { tables: true, strikethrough: true, simplifiedAutoLink: true, encodeEmails: false };
    return { inputs: documents('.md'), run: (text) => new Converter(options).makeHtml(text) };
  },
  marked: (documents) => ({ inputs: documents('.md'), run: (text) => load('marked').parse(text) }),
  remarkable(documents) {
    const parser = new (load('remarkable').Remarkable)('full', { html: true, typographer: true });
    return { inputs: documents('.md'), run: (text) => parser.render(text) };
  },
  prismjs(documents) {
    const prism = load('prismjs');
    const languages = {
      '.js': 'javascript',
      '.css': 'css',
      '.html': 'markup',
      '.md': 'markdown',
      '.ts': 'typescript',
      '.json': 'json',
      '.yml': 'yaml',
    };
    for (const name of ['markdown', 'typescript', 'json', 'yaml']) load('prismjs', `components/prism-${name}.js`);
    const pairs = Object.entries(languages).flatMap(([ending, name]) =>
      documents(ending).map((text) => [text, name] as const),
    );
    const languageOf = new Map(pairs);
    return {
      inputs: [...languageOf.keys()],
      run: (text) => prism.highlight(text, prism.languages[languageOf.get(text)!], languageOf.get(text)),
    };
  },
  'js-beautify'(documents) {
    const beautify = load('js-beautify');
    const kindOf = new Map(
      (['js', 'css', 'html'] as const).flatMap((kind) => documents(`.${kind}`).map((text) => [text, kind] as const)),
    );
    return { inputs: [...kindOf.keys()], run: (text) => beautify[kindOf.get(text)!](text) };
  },
  postcss: (documents) => ({ inputs: documents('.css'), run: (text) => String(load('postcss').parse(text)) }),
  handlebars: () => ({ inputs: TEMPLATES, run: (text) => load('handlebars').precompile(text) }),
  katex: () => ({ inputs: FORMULAS, run: (text) => load('katex').renderToString(text) }),
  bowser: () => ({ inputs: AGENTS, run: (text) => load('bowser').parse(text) }),
};

function load(name: string, file = ''): Library {
  return createRequire(join(packageFolder(name), 'package.json'))(file ? `./${file}` : name) as Library;
}

/** Up to `count` files with an ending, spread evenly over the installed packages. */
export function documentFinder(count: number): (ending: string) => string[] {
  const root = packageFolder('');
  const names = readdirSync(root, { recursive: true, encoding: 'utf8' }).sort();
  return (ending) => {
    const fitting = names
      .filter((name) => name.endsWith(ending) && !name.includes('.min.'))
      .map((name) => join(root, name))
      .filter((path) => statSync(path).isFile() && statSync(path).size <= MAX_DOCUMENT_BYTES);
    const stride = Math.ceil(fitting.length / count);
    return fitting.filter((_, index) => index % stride === 0).map((path) => readFileSync(path, 'utf8'));
  };
}
