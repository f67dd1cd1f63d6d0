// One parsed program, with the indexes that are built on demand. They depend on its text alone, so they can be kept.
import type * as ESTree from 'estree';
import type { Span } from '../../pattern/types.js';
import { functionOf, keyOf, rangeOf, type Node, type Path } from './syntax/ast.js';
import { mayBeClassicScript } from './syntax/classic-script.js';
import { exportsOf, type Exports } from './syntax/exports.js';
import { Scopes, type Variable } from './syntax/scope.js';
import type { Surroundings } from './syntax/surroundings.js';
import { survey, type Survey } from './syntax/survey.js';
import { findConstructors, type Constructors } from './uses/constructors.js';
import { addTo } from '../add-to.js';

/** Where a program stands. */
export interface Placement {
  /** The absolute path of its file. Without one, no import is followed. */
  path?: string;
  /** The rest of the page or component that it is embedded in. */
  surroundings?: Surroundings;
  /** The text of that file, and the span in it for a span of the program. */
  embedded?: { text: string; place(span: Span): Span };
}

export type Loaded = { ok: true; script: Script } | { ok: false; reason: string };

/** A class member can be overridden as well as changed. */
export type NameKind = 'value' | 'class member';
/** The names by which a value was reached, and by which another file could change it. */
export type SharedNames = Map<string, NameKind>;

/** Each has conditions of its own in a `package.json`. */
export type ImportKind = 'import' | 'require';

/** Answers what an import holds. */
export interface Modules {
  load(specifier: string, importer: string, kind: ImportKind): Loaded;
  /** A file that imports one of these, is not among them, and may change one of the names. */
  changeTo(paths: readonly string[], names: SharedNames): { path: string; name: string } | undefined;
}

const MAX_QUOTED = 40;

export class Script {
  readonly survey: Survey;
  readonly scopes: Scopes;
  readonly path: string | undefined;
  /** The whole file, of which `text` may be a part. */
  readonly fileText: string;
  private readonly quotes = new Map<Node, string>();
  private foundConstructors?: Constructors;
  private foundExports?: Exports;
  private membersByName?: Map<string | undefined, Path<ESTree.MemberExpression>[]>;
  private returnsByFunction?: Map<Node | undefined, Path<ESTree.ReturnStatement>[]>;

  constructor(
    program: object,
    readonly text: string,
    readonly placement: Placement = {},
  ) {
    this.survey = survey(program as Node);
    this.scopes = new Scopes(this.survey, placement.surroundings);
    this.path = placement.path;
    this.fileText = placement.embedded?.text ?? text;
  }

  get constructors(): Constructors {
    return (this.foundConstructors ??= findConstructors(this.survey, this.scopes, this.text));
  }

  get exports(): Exports {
    return (this.foundExports ??= exportsOf(this.survey.root));
  }

  /** Whether other scripts of a page see the variable. */
  isGlobalVariable({ scope }: Variable): boolean {
    return scope === this.survey.root && mayBeClassicScript(scope, this.scopes, this.path);
  }

  /** Whether code that is not in this script can use the variable, in another way than by an import. */
  isOpenToOthers(variable: Variable): boolean {
    const { scope, writes, isExported } = variable;
    if (this.isGlobalVariable(variable) || this.scopes.hasDynamicScope()) return true;
    if (scope !== this.survey.root) return variable.reach === 'exported';
    // A component's exports are its props, which its parent sets.
    const name = writes[0]?.node.name ?? '';
    return (
      [name, `$${name}`].some((word) => this.scopes.surroundings?.mentions(word)) ||
      (isExported && /\.svelte$/i.test(this.path ?? ''))
    );
  }

  /** Every `something.name`; for no name, every `something[computed]`. */
  membersNamed(name: string | undefined): readonly Path<ESTree.MemberExpression>[] {
    this.membersByName ??= groupInOrder(this.survey.members, ({ node }) => keyOf(node));
    return this.membersByName.get(name) ?? [];
  }

  returnsOf(fn: Node): readonly Path<ESTree.ReturnStatement>[] {
    this.returnsByFunction ??= groupInOrder(this.survey.returns, (path) => functionOf(path)?.node);
    return this.returnsByFunction.get(fn) ?? [];
  }

  /** Where a node stands in `fileText`. */
  placeOf(node: Node): Span {
    return this.placement.embedded?.place(rangeOf(node)) ?? rangeOf(node);
  }

  /** The start of a node's code, on one line. */
  quote(node: Node): string {
    if (!this.quotes.has(node)) this.quotes.set(node, quoteAt(this.text, rangeOf(node)));
    return this.quotes.get(node)!;
  }
}

export function quoteAt(text: string, { start, end }: Span): string {
  const code = text.slice(start, Math.min(end, start + MAX_QUOTED)).replace(/[\s\p{C}]+/gu, ' ');
  return end - start > MAX_QUOTED ? `${code}…` : code;
}

/** Parsers order a node's fields differently, and a budget of work must be spent in one order. */
export function inOrder<T extends Path>(paths: readonly T[]): T[] {
  return paths.toSorted(
    (a, b) => rangeOf(a.node).start - rangeOf(b.node).start || rangeOf(a.node).end - rangeOf(b.node).end,
  );
}

function groupInOrder<Key, T extends Path>(paths: readonly T[], keyFor: (path: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const path of inOrder(paths)) {
    const key = keyFor(path);
    addTo(groups, key, path);
  }
  return groups;
}
