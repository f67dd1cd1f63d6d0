// Compiles with tsc, and then points each entry at a bundle, since Node takes longer to load 500 files than to lint a
// small project. Bundles keep their names and say which file each part is from, so stack traces can be read.
// usage: node scripts/build.js [PROJECT…]   (further projects for tsc)
//
// tsc's record of what it has written is put aside with the plain entries. So a bare `tsc` writes all files anew, and
// never leaves a stale bundle in use.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { build } from 'rolldown';

const root = join(import.meta.dirname, '..');
const dist = join(root, 'dist');
const aside = join(dist, 'plain');
const RECORD = '.tsbuildinfo';
/** The entries of one bundle share their code. */
const BUNDLES = {
  plugin: ['rules/index.js'],
  main: ['src/api.js', 'src/cli/main.js'],
  worker: ['src/audit/workers/file-worker.js', 'src/audit/workers/file-thread.js'],
};

const linkFrom = (folder, path) => relative(folder, path).replaceAll('\\', '/');

if (existsSync(aside) && !existsSync(join(dist, RECORD))) cpSync(aside, dist, { recursive: true });
rmSync(aside, { recursive: true, force: true });
for (const project of ['.', ...process.argv.slice(2)]) {
  const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
  const { status } = spawnSync(process.execPath, [tsc, '--project', project], { cwd: root, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

for (const path of [RECORD, ...Object.values(BUNDLES).flat()]) cpSync(join(dist, path), join(aside, path));
rmSync(join(dist, RECORD));
await Promise.all(Object.entries(BUNDLES).map(([name, entries]) => bundle(entries, join(dist, 'bundle', name))));

async function bundle(entries, dir) {
  const transform = (code, path) =>
    code.replaceAll('import.meta.url', `new URL('${linkFrom(dir, path)}', import.meta.url).href`);
  // The hook of `record` is loaded by its path into another program.
  const resolveId = (name, importer) =>
    name.endsWith('.cjs') ? { id: linkFrom(dir, join(dirname(importer), name)), external: true } : null;
  const { output } = await build({
    input: entries.map((path) => join(dist, path)),
    cwd: dist,
    checks: { ineffectiveDynamicImport: false },
    platform: 'node',
    // The bundler's own helpers are not installed with us.
    external: /^(?![./]|\w:|.?@oxc-project[/+]runtime)/,
    plugins: [{ name: 'keep the place of each file', transform, resolveId }],
    makeAbsoluteExternalsRelative: false,
    output: { dir, cleanDir: true, chunkFileNames: '[name].js' },
  });
  for (const { facadeModuleId: path, fileName, exports } of output.filter(({ isEntry }) => isEntry)) {
    const link = `'${linkFrom(dirname(path), join(dir, fileName))}'`;
    const lines = [
      ...(/^#!.*/.exec(readFileSync(path, 'utf8')) ?? []),
      `export * from ${link};`,
      ...(exports.includes('default') ? [`export { default } from ${link};`] : []),
    ];
    writeFileSync(path, `${lines.join('\n')}\n`);
  }
}
