// Checks the direction of every import in src/ and rules/, that no files import each other in a circle, and that each
// package is one that users will have.
// usage: node scripts/check-layers.js [ROOT]
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

/** A layer may import itself and those before it. */
const LAYERS = [
  'pattern',
  'automaton',
  'matcher',
  'analysis',
  'prover',
  'rewrite',
  'stack',
  'loops',
  'timing',
  'sources',
  'project',
  'flow',
  'inputs',
  'checks',
  'disk',
  'record',
  'audit',
  'report',
  'cli',
].map((name) => `src/${name}`);

const upTo = (layer) => LAYERS.slice(0, LAYERS.indexOf(layer) + 1);
// Rules never time anything.
const untimed = upTo('src/checks').filter((layer) => layer !== 'src/timing');

const MAY_IMPORT = new Map([
  ...LAYERS.map((layer) => [layer, upTo(layer)]),
  ['src/checks', untimed],
  ['src/api', upTo('src/report')],
  ['rules', [...untimed, 'src/disk', 'rules']],
]);

const root = resolve(process.argv[2] ?? join(import.meta.dirname, '..'));
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

function layerOf(path) {
  const [top, name = ''] = relative(root, path).split(sep);
  return top === 'src' ? `src/${name.split('.')[0]}` : top;
}

/** The `imports` of package.json name files of the build. */
function sourceOfAlias(specifier) {
  const built = manifest.imports?.[specifier];
  return built && join(root, relative('dist', built));
}

/** Undefined for a package. */
function pathOfImport(file, specifier) {
  const path = specifier.startsWith('.') ? resolve(dirname(file), specifier) : sourceOfAlias(specifier);
  return path?.replace(/\.([cm]?)js$/, '.$1ts');
}

function importsOf(file) {
  const text = readFileSync(file, 'utf8');
  const { statements } = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const typeImports = statements.filter((statement) => statement.importClause?.isTypeOnly);
  return ts.preProcessFile(text, true, true).importedFiles.map(({ fileName, pos }) => ({
    specifier: fileName,
    path: pathOfImport(file, fileName),
    isTypeOnly: typeImports.some((statement) => statement.pos <= pos && pos < statement.end),
  }));
}

function faultOfImport(file, { specifier, path, isTypeOnly }) {
  const layer = layerOf(file);
  if (path) {
    const target = layerOf(path);
    return MAY_IMPORT.get(layer).includes(target) ? undefined : `${layer} must not import ${target}`;
  }
  if (isBuiltin(specifier)) return layer === 'src/checks' ? `a check does no I/O, but imports ${specifier}` : undefined;
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  const isAvailable = isTypeOnly || name in manifest.dependencies || name === manifest.name;
  return isAvailable ? undefined : `${name} is not among the dependencies`;
}

function faultsOfFile(file, imports) {
  if (!MAY_IMPORT.has(layerOf(file))) return [`${layerOf(file)} is no known layer`];
  return imports.flatMap((each) => faultOfImport(file, each) ?? []);
}

/** One circle for each import that leads back to a file on the way to it. Imports of types count too. */
function circlesIn(importsByFile) {
  const circles = [];
  const done = new Set();
  const visit = (file, way) => {
    if (way.includes(file)) circles.push([...way.slice(way.indexOf(file)), file]);
    else if (importsByFile.has(file) && !done.has(file)) {
      for (const next of new Set(importsByFile.get(file).map(({ path }) => path))) visit(next, [...way, file]);
      done.add(file);
    }
  };
  for (const file of importsByFile.keys()) visit(file, []);
  return circles;
}

const files = ['src', 'rules']
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(root, folder, name)))
  .filter((file) => /\.[cm]?ts$/.test(file))
  .sort();
const importsByFile = new Map(files.map((file) => [file, importsOf(file)]));
const nameOf = (file) => relative(root, file);
const faults = [
  ...files.flatMap((file) => faultsOfFile(file, importsByFile.get(file)).map((fault) => `${nameOf(file)}: ${fault}`)),
  ...circlesIn(importsByFile).map((circle) => `import circle: ${circle.map(nameOf).join(' -> ')}`),
];

if (faults.length > 0) {
  console.error(faults.join('\n'));
  process.exitCode = 1;
} else {
  console.log(`The imports of ${files.length} files keep to their layers, and form no circle.`);
}
