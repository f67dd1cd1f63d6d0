// What TypeScript's types and decorators say of a value.
import { inOrder, type Script } from '../../sources/js/script.js';
import { child, children, type Node, type Path } from '../../sources/js/syntax/ast.js';
import { importAt } from '../../sources/js/syntax/imports.js';
import { declarationOf } from '../../sources/js/syntax/scope.js';
import { annotationModel } from '../frameworks/index.js';
import type { Model } from '../frameworks/model.js';
import { oncePer } from '../../sources/once.js';
import type { Tracer } from '../tracing/tracer.js';
import { code, type Place, type Values } from '../tracing/values.js';

interface TypeNode {
  type: string;
  name?: string;
  typeName?: TypeNode;
  left?: TypeNode;
  right?: TypeNode;
  types?: TypeNode[];
}

interface Annotated {
  typeAnnotation?: { typeAnnotation: TypeNode } | null;
  decorators?: { expression: Node }[];
  parameter?: Annotated;
  left?: Annotated;
}

/** A parameter keeps them on itself or on the name inside it. */
function layersOf(node: Node): Annotated[] {
  const layers = [node as Annotated];
  for (let next; (next = layers.at(-1)!.parameter ?? layers.at(-1)!.left);) layers.push(next);
  return layers;
}

/** Each type that it names, as `['Request']` or `['express', 'Request']`. */
export function typeNamesOf(node: Node): string[][] {
  const parts = (type: TypeNode): string[] =>
    type.left ? [...parts(type.left), ...parts(type.right!)] : [type.name ?? ''];
  const named = (type: TypeNode): string[][] =>
    type.typeName ? [parts(type.typeName)] : (type.types ?? []).flatMap(named);
  return layersOf(node).flatMap(({ typeAnnotation }) => (typeAnnotation ? named(typeAnnotation.typeAnnotation) : []));
}

function declarationNamed({ scopes }: Script, name: string): Path | undefined {
  return scopes.named(name).find((path) => declarationOf(path)?.scope.node.type === 'Program');
}

function modelNamed(script: Script, kind: 'types' | 'decorators', [first, second]: string[]): Model | undefined {
  const declaration = declarationNamed(script, first);
  const from = declaration && importAt(declaration);
  if (from) return annotationModel(kind, from.specifier, second ?? from.name ?? 'default');
  const isOwn = !!declaration || script.text.includes(`interface ${first} `) || script.text.includes(`type ${first} `);
  return isOwn || second !== undefined ? undefined : annotationModel(kind, '', first);
}

export function modelsAnnotated({ script, path: { node } }: Place): Model[] {
  const decorators = layersOf(node)
    .flatMap((layer) => layer.decorators ?? [])
    .flatMap(({ expression }) => {
      const callee = expression.type === 'CallExpression' ? expression.callee : expression;
      return callee.type === 'Identifier' ? (modelNamed(script, 'decorators', [callee.name]) ?? []) : [];
    });
  return decorators.length > 0
    ? decorators
    : typeNamesOf(node).flatMap((names) => modelNamed(script, 'types', names) ?? []);
}

/** An injected service is known by the class that its type names. */
export function instancesAnnotated(tracer: Tracer, { script, path }: Place): Values {
  return typeNamesOf(path.node).flatMap(([name, member]) => {
    const declaration = member === undefined ? declarationNamed(script, name) : undefined;
    const values = declaration ? tracer.bound({ script, path: declaration }) : [];
    return values.flatMap((value) => (value.kind === 'class' ? code('instance', value.place) : []));
  });
}

/** The parameters and fields of a script whose type has this name. */
export function annotatedWith(script: Script, name: string): Path[] {
  return annotatedIn(script).filter(({ node }) => typeNamesOf(node).some(([first]) => first === name));
}

const annotatedIn = oncePer(({ survey }: Script) => {
  const fields = survey.classes.flatMap((owner) => children(child(owner, 'body'), 'body'));
  return inOrder([...survey.identifiers, ...fields].filter(({ node }) => (node as Annotated).typeAnnotation));
});
