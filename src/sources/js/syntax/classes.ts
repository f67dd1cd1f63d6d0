// Classes, and what `this` stands for.
import type * as ESTree from 'estree';
import { child, children, isFunction, keyOf, type Path } from './ast.js';

export type ClassPath = Path<ESTree.ClassDeclaration | ESTree.ClassExpression>;
export type ClassMember = Path<ESTree.MethodDefinition | ESTree.PropertyDefinition>;

export function isClass(path: Path): path is ClassPath {
  return path.node.type === 'ClassDeclaration' || path.node.type === 'ClassExpression';
}

/** The methods and fields that have a body or a value. */
export function membersOf(owner: ClassPath, isStatic: boolean): ClassMember[] {
  return children(child(owner, 'body'), 'body').filter((path): path is ClassMember => {
    const { node } = path;
    if (node.type === 'MethodDefinition') return node.static === isStatic && isFunction(node.value);
    return node.type === 'PropertyDefinition' && node.static === isStatic && !!node.value;
  });
}

export function membersNamed(owner: ClassPath, isStatic: boolean, key: string): ClassMember[] {
  return membersOf(owner, isStatic).filter(({ node }) => keyOf(node) === key);
}

export function constructorOf(owner: ClassPath): Path<ESTree.FunctionExpression> | undefined {
  const [definition] = membersNamed(owner, false, 'constructor');
  return definition && (child(definition, 'value') as Path<ESTree.FunctionExpression>);
}

export type ThisOwner =
  | { kind: 'class'; path: ClassPath; isStatic: boolean }
  /** A plain function or a method of an object literal, whose caller decides. */
  | { kind: 'function'; path: Path }
  | { kind: 'module' };

export function ownerOfThis(self: Path): ThisOwner {
  for (let path = self.parent; path !== path.parent; path = path.parent) {
    const { node } = path;
    if (path.parent.node.type === 'ClassBody') {
      const isStatic = node.type === 'StaticBlock' || (node as ESTree.MethodDefinition).static;
      return { kind: 'class', path: path.parent.parent as ClassPath, isStatic };
    }
    const bindsThis = node.type === 'FunctionDeclaration' || node.type === 'FunctionExpression';
    if (bindsThis && path.parent.parent.node.type !== 'ClassBody') return { kind: 'function', path };
  }
  return { kind: 'module' };
}
