// Where the callers of a function are out of sight: is it a handler by its looks, and who calls something of its name?
// Both only ever add ways. Neither can make an origin `local`.
import type * as ESTree from 'estree';
import type { Script } from '../../sources/js/script.js';
import {
  callOf,
  isFunction,
  isWritten,
  keyOf,
  methodOf,
  wrapped,
  type FunctionNode,
  type Node,
  type Path,
} from '../../sources/js/syntax/ast.js';
import { membersNamed } from '../../sources/js/syntax/classes.js';
import { SIGNATURES } from '../frameworks/index.js';
import type { Model, Signature } from '../frameworks/model.js';
import { parametersOf } from '../tracing/frames.js';
import type { Tracer } from '../tracing/tracer.js';
import { bare, inner, isData, type Place, type Value } from '../tracing/values.js';

const MAX_FILES_BY_NAME = 24;
const MAX_HOLDER_NAMES = 4;
const VAGUE_NAME =
  /^_?(?:default|exports|prototype|options|context|instance|service|controller|handler|manager|model|store|client|cache|data|value|self|parent)$/i;
/** `render` may be anyone's, but `renderInvoice` is the project's own. */
const DISTINCTIVE_NAME = /^[a-z]{2,}[A-Z_]\w+$/;

/** The name under which a function is declared, kept or exported. */
export function nameOf({ path }: Place): string | undefined {
  const { node } = wrapped(path).parent;
  const own = path.node.type === 'FunctionDeclaration' ? path.node.id?.name : undefined;
  switch (node.type) {
    case 'VariableDeclarator':
      return node.id.type === 'Identifier' ? node.id.name : undefined;
    case 'Property':
    case 'MethodDefinition':
    case 'PropertyDefinition':
      return keyOf(node);
    case 'AssignmentExpression':
      return node.left.type === 'MemberExpression' ? keyOf(node.left) : undefined;
    default:
      return own;
  }
}

export function modelsByLooks(tracer: Tracer, fn: Place, index: number): { models: Model[]; isCertain: boolean } {
  const { script, path } = fn;
  const spell = (node: Node): string => {
    if (node.type === 'AssignmentPattern') return spell(node.left);
    return node.type === 'Identifier' ? node.name : node.type === 'ObjectPattern' ? '{}' : '?';
  };
  const parameters = parametersOf(path)
    .map(({ node }) => spell(node))
    .join(',');
  const names = [nameOf(fn) ?? '', ...(path.parent.node.type === 'ExportDefaultDeclaration' ? ['default'] : [])];
  const { project, home } = tracer.setting;
  const fits = ({ parameters: list, name, givenTo, file, directive, dependency }: Signature): boolean =>
    (list?.test(parameters) ?? true) &&
    (!name || names.some((each) => name.test(each))) &&
    (givenTo?.test(path.key === 'arguments' ? (methodOf(path.parent.node)?.name ?? '') : '') ?? true) &&
    (file?.test(script.path?.replaceAll('\\', '/') ?? '') ?? true) &&
    (directive === undefined || hasDirective(fn, directive)) &&
    (dependency === undefined || (home.path !== undefined && !!project?.ask('dependsOn', home.path, dependency)));
  const fitting = SIGNATURES.filter((signature) => signature.gives[index] && fits(signature));
  const certain = fitting.find(({ isCertain }) => isCertain);
  return { models: (certain ? [certain] : fitting).map(({ gives }) => gives[index]), isCertain: !!certain };
}

/** At the top of a file, a directive is about the functions that the file exports. */
function hasDirective({ script, path }: Place, directive: string): boolean {
  const opensWith = (block: Node): boolean =>
    'body' in block &&
    Array.isArray(block.body) &&
    (block.body[0] as ESTree.Directive | undefined)?.directive === directive;
  const statement = path.parent.node.type === 'VariableDeclarator' ? path.parent.parent : path;
  const isExported = statement.parent.node.type.startsWith('Export');
  return opensWith((path.node as FunctionNode).body) || (isExported && opensWith(script.survey.root.node));
}

/**
 * The calls of a method on objects that cannot be traced, such as injected services: if no other method has its name,
 * or if the object has a name under which the method's own is kept, as in `config.database.find(…)`.
 */
export function callsByName(tracer: Tracer, fn: Place, holderNames: ReadonlySet<string>): Place[] {
  const name = nameOf(fn) ?? '';
  const scriptsWith = (text: string): Script[] => {
    const paths = tracer.others?.ask('mentions', tracer.root, text) ?? [];
    const scripts = paths.length <= MAX_FILES_BY_NAME ? paths.map((path) => tracer.open(path)) : [];
    return scripts.every((script) => script !== undefined) ? scripts : [];
  };
  const callsIn = (script: Script, holder?: string): Place[] =>
    script.membersNamed(name).flatMap((member) => {
      const [call, object] = [callOf(member), bare(inner({ script, path: member }, 'object'))];
      const { node } = object.path;
      const isNamed =
        holder === undefined ||
        holder === (node.type === 'MemberExpression' ? keyOf(node) : node.type === 'Identifier' && node.name);
      const isUntraced = (value: Value): boolean =>
        isData(value)
          ? value.origin !== 'remote' && value.origin !== 'local'
          : value.kind === 'external' && value.specifier === '';
      if (!call || !isNamed) return [];
      const objects = tracer.values(object);
      // An object of the project may have been given the method in a way that was not followed.
      const lacksIt = (value: Value): boolean =>
        (value.kind === 'module' || value.kind === 'object') && tracer.member([value], name, object).every(isUntraced);
      return objects.every((value) => isUntraced(value) || lacksIt(value)) ? { script, path: call } : [];
    });

  const mentioning = DISTINCTIVE_NAME.test(name) && !isBuiltInName(name) ? scriptsWith(name) : [];
  if (mentioning.length > 0 && !mentioning.some((script) => definesAnother(script, name, fn.path)))
    return mentioning.flatMap((script) => callsIn(script));
  const holders =
    name === '' ? [] : [...holderNames].filter((holder) => /^_?[a-z]\w{3,}$/i.test(holder) && !VAGUE_NAME.test(holder));
  return holders
    .slice(0, MAX_HOLDER_NAMES)
    .flatMap((holder) => scriptsWith(`${holder}.${name}(`).flatMap((script) => callsIn(script, holder)));
}

function isBuiltInName(name: string): boolean {
  return [String, Array, Date, Map, RegExp, Promise].some(({ prototype }) => name in prototype);
}

function definesAnother(script: Script, name: string, fn: Path): boolean {
  const values = [
    ...script.survey.classes
      .flatMap((owner) => [true, false].flatMap((isStatic) => membersNamed(owner, isStatic, name)))
      .map(({ node }) => node.value),
    ...script
      .membersNamed(name)
      .filter(isWritten)
      .map(({ parent: { node } }) => (node.type === 'AssignmentExpression' ? node.right : undefined)),
    ...script.scopes
      .named(name)
      .filter(({ key }) => key === 'id')
      .map(({ parent: { node } }) => (node.type === 'VariableDeclarator' ? node.init : node)),
  ];
  return values.some((node) => node && isFunction(node) && node !== fn.node);
}
