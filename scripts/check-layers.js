// Checks the direction of every import in src/ and rules/, and that each package is one that users will have.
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
  'timing',
  'sources',
  'project',
  'inputs',
  'checks',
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
  ['rules', [...untimed, 'rules']],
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

function faultOfImport(file, specifier, isTypeOnly) {
  const layer = layerOf(file);
  const path = specifier.startsWith('.') ? resolve(dirname(file), specifier) : sourceOfAlias(specifier);
  if (path) {
    const target = layerOf(path);
    return MAY_IMPORT.get(layer).includes(target) ? undefined : `${layer} must not import ${target}`;
  }
  if (isBuiltin(specifier)) return layer === 'src/checks' ? `a check does no I/O, but imports ${specifier}` : undefined;
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  const isAvailable = isTypeOnly || name in manifest.dependencies || name === manifest.name;
  return isAvailable ? undefined : `${name} is not among the dependencies`;
}

function faultsOfFile(file) {
  if (!MAY_IMPORT.has(layerOf(file))) return [`${layerOf(file)} is no known layer`];
  const text = readFileSync(file, 'utf8');
  const { statements } = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const typeImports = statements.filter((statement) => statement.importClause?.isTypeOnly);
  return ts.preProcessFile(text, true, true).importedFiles.flatMap(({ fileName, pos }) => {
    const isTypeOnly = typeImports.some((statement) => statement.pos <= pos && pos < statement.end);
    return faultOfImport(file, fileName, isTypeOnly) ?? [];
  });
}

const files = ['src', 'rules']
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(root, folder, name)))
  .filter((file) => /\.[cm]?ts$/.test(file));
const faults = files.flatMap((file) => faultsOfFile(file).map((fault) => `${relative(root, file)}: ${fault}`));

if (faults.length > 0) {
  console.error(faults.join('\n'));
  process.exitCode = 1;
} else {
  console.log(`The imports of ${files.length} files keep to their layers.`);
}
