// The public types of a built package, as one line of text for each field, parameter and allowed value.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const OPTIONS = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, skipLibCheck: true };

/**
 * `errors` are those of each release's `consumer.ts`, compiled as if it lay in the package. With `abridged`, an exported
 * type is described in full only under its own name, and elsewhere only by its fields.
 */
export function typeFacts(folder, releases, { abridged = false } = {}) {
  const { exports } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const consumers = new Map(
    releases.map((release) => [
      join(folder, `${release}-consumer.ts`).replaceAll('\\', '/'),
      join(import.meta.dirname, 'fixtures', release, 'consumer.ts'),
    ]),
  );
  const host = ts.createCompilerHost(OPTIONS);
  const { readFile } = host;
  host.readFile = (path) => readFile(consumers.get(path) ?? path);
  const entries = ['.', './api'].map((entry) => join(folder, exports[entry].types));
  const program = ts.createProgram([...consumers.keys(), ...entries], { ...OPTIONS, types: [] }, host);
  const checker = program.getTypeChecker();

  const roots = ['.', './api'].flatMap((entry) => {
    const file = program.getSourceFile(join(folder, exports[entry].types));
    return checker.getExportsOfModule(checker.getSymbolAtLocation(file)).map((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const isValue = symbol.flags & ts.SymbolFlags.Value;
      const type = isValue ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol);
      return { type, path: `${entry} ${isValue ? 'value' : 'type'} ${exported.name}` };
    });
  });
  const named = new Set(abridged ? roots.filter(({ path }) => path.includes(' type ')).map(({ type }) => type) : []);
  const facts = roots.flatMap(({ type, path }) => [...describe({ program, named }, type, path, [])]);
  const errors = [...consumers.keys()].flatMap((path) => program.getSemanticDiagnostics(program.getSourceFile(path)));
  return { facts, errors: errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')) };
}

function* describe({ program, named }, type, path, outer, isLeaf = false) {
  const checker = program.getTypeChecker();
  const members = type.isUnion() ? type.types : [type];
  const isObject = ({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);
  const kindOf = (member) =>
    isObject(member) ? 'object' : checker.typeToString(checker.getBaseTypeOfLiteralType(member));
  const kinds = [...new Set(members.map(kindOf))].sort().join(' | ');
  const literals = members.filter(({ flags }) => flags & ts.TypeFlags.Literal).map((one) => checker.typeToString(one));
  // A union may gain literals, but not another kind of value, and `string` may not narrow to some strings.
  yield `${path}: ${kinds}${literals.length > 0 ? ', of listed values' : ''}`;
  if (isLeaf) return;
  for (const literal of literals) yield `${path} may be ${literal}`;

  const objects = members.filter((member) => isObject(member) && !outer.includes(member));
  for (const object of objects) {
    const name = objects.length > 1 ? `${path}<${tagOf(checker, object)}>` : path;
    const isMention = outer.length > 0 && (named.has(type) || named.has(object));
    for (const [part, inner] of partsOf(program, object)) {
      yield* describe({ program, named }, inner, name + part, [...outer, object], isMention);
    }
  }
}

/** The field that tells the members of a discriminated union apart, and its value. */
function tagOf(checker, type) {
  const tag = type.getProperties().find(({ name }) => name === 'verdict' || name === 'equivalent');
  return tag ? checker.typeToString(checker.getTypeOfSymbol(tag)) : '';
}

function partsOf(program, type) {
  const checker = program.getTypeChecker();
  const isForeign = ({ declarations = [] } = {}) =>
    declarations.some((node) => node.getSourceFile().fileName.includes('/node_modules/'));
  if (checker.isArrayType(type)) return [['[]', checker.getTypeArguments(type)[0]]];
  if (type.symbol?.name === 'Promise') return [[' awaited', checker.getTypeArguments(type)[0]]];
  if (isForeign(type.symbol) && !(type.objectFlags & ts.ObjectFlags.Mapped)) return [];
  const fields = type.getProperties().filter((field) => !isForeign(field));
  return [
    ...fields.map((field) => [`.${field.name}`, checker.getTypeOfSymbol(field)]),
    ...checker.getIndexInfosOfType(type).map((index) => ['[key]', index.type]),
    ...type
      .getCallSignatures()
      .flatMap((call) => [
        ...call.parameters.map((parameter, index) => [`(${index})`, checker.getTypeOfSymbol(parameter)]),
        ['()', call.getReturnType()],
      ]),
  ];
}
