// Builds the playground into one HTML file.
// usage: node playground/build.js [FILE]
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { build } from 'rolldown';
import { markup, Markup } from '../dist/src/report/html/markup.js';
import { renderPage } from '../dist/src/report/html/page.js';
import { PARTS_STYLE } from '../dist/src/report/html/parts-style.js';
import { PLOT_STYLE } from '../dist/src/report/html/plot.js';

const here = import.meta.dirname;
const modules = join(here, '..', 'node_modules');
const output = resolve(process.argv[2] ?? join(here, '..', 'dist', 'playground', 'index.html'));
/** A browser reads every line end as `\n`, and the policy's hashes must be of what it reads. */
const read = (...path) => readFileSync(join(...path), 'utf8').replaceAll('\r\n', '\n');

/** The checker loads Unicode data by `require` when a pattern needs it. In the page, that finds it in the bundle. */
function bundledRequire() {
  const data = 'regenerate-unicode-properties';
  const tables = readdirSync(join(modules, data), { recursive: true })
    .map((name) => `${data}/${name.replaceAll(sep, '/')}`)
    .filter((id) => /^[^/]+\/[A-Z]\w+\/\w+\.js$/.test(id))
    .sort();
  const ids = ['unicode-match-property-ecmascript', 'unicode-match-property-value-ecmascript', ...tables];
  const loaders = ids.map((id) => `'${id}': () => require('${id}')`);
  const file = join(here, 'bundled-require.js');
  return {
    name: 'bundled-require',
    resolveId: (id) => (id === 'node:module' ? file : null),
    load: (id) =>
      id === file ? `const all = {${loaders}}; export const createRequire = () => (id) => all[id]();` : null,
  };
}

const bundledPackages = new Set();

async function bundle(entry, constants = {}) {
  const define = Object.entries({ ...constants, 'import.meta.url': '' }).map(([name, value]) => [
    name,
    JSON.stringify(value),
  ]);
  const { output } = await build({
    input: join(here, entry),
    platform: 'browser',
    plugins: [bundledRequire()],
    transform: { define: Object.fromEntries(define) },
    checks: { pluginTimings: false },
    // Such as an import of something that only Node has.
    onLog(level, log) {
      if (level === 'warn') throw new Error(log.message);
    },
    output: { format: 'iife', minify: true },
    write: false,
  });
  for (const id of output[0].moduleIds) {
    const [, ...inside] = id.replaceAll(sep, '/').split('/node_modules/');
    if (inside.length > 0) bundledPackages.add(/^(?:@[^/]+\/)?[^/]+/.exec(inside.at(-1))[0]);
  }
  return output[0].code;
}

function licences() {
  const folders = [
    ['regex-audit', join(here, '..')],
    ...[...bundledPackages].sort().map((name) => [name, join(modules, name)]),
  ];
  return folders.map(([name, folder]) => {
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return markup`<h3>${name}</h3>${read(folder, file)
      .split('\n\n')
      .map((text) => markup`<p>${text.replace(/\s+/g, ' ')}</p>`)}`;
  });
}

const script = await bundle('page/main.ts', {
  ENGINE_WORKER: await bundle('workers/engine.ts'),
  STOPWATCH_WORKER: await bundle('workers/stopwatch.ts'),
});
const page = renderPage({
  title: 'regex-audit playground: is this regex slow?',
  body: markup`${new Markup(read(here, 'body.html'))}<details class="licences"><summary>Licences</summary>${licences()}</details>`,
  style: PLOT_STYLE + PARTS_STYLE + read(here, 'style.css'),
  // Either would change where the script ends. They can only stand in strings and patterns, where this means the same.
  script: script.replace(/<(?=\/script|!--)/gi, '\\x3C'),
  directives: ['worker-src blob:', "require-trusted-types-for 'script'", 'trusted-types playground'],
});
mkdirSync(dirname(output), { recursive: true });
writeFileSync(output, page);
console.log(`Wrote ${output} (${Math.round(Buffer.byteLength(page) / 1000)} kB). Open it in a browser.`);
