// Which declaration does a name mean? Without a grammar, every occurrence that might declare a name is taken to do so,
// as far as it might reach. The innermost one wins, so a doubtful case ends as "not a known variable".
import type { Code, Run } from './code.js';

export interface Binding {
  /** The index of the name. */
  index: number;
  reach: Run;
  /** The initializer of a `const` or `final` variable. */
  constant?: Run;
}

/** After these words comes an expression, never the name that is declared. */
const BEFORE_EXPRESSION = new Set(['return', 'await', 'yield', 'throw', 'case', 'in', 'else', 'when', 'do', 'new']);
const BEFORE_CONDITION = new Set(['if', 'while', 'switch', 'assert']);
const STARTS_BODY = new Set(['{', '=>', 'async', 'sync']);
/** With more occurrences than this, a name is not followed, which keeps the cost linear. */
const MAX_OCCURRENCES = 2000;
const MAX_TYPE_TOKENS = 24;

export class Names {
  private readonly bindings = new Map<string, Binding[]>();
  /** Other files share this file's private names. */
  private readonly hasParts: boolean;

  constructor(private readonly code: Code) {
    this.hasParts = code
      .occurrences('part')
      .some((index) => code.tokens[index].parent === -1 && ['', ';'].includes(code.at(index - 1)));
  }

  /** What the word means where it stands: a plain name, or `Class.name` for a class in this file. */
  resolve(index: number): Binding | undefined {
    const { code } = this;
    const candidates = this.bindingsOf(code.at(index));
    if (code.isMember(index)) {
      const body = code.at(index - 1) === '.' && !code.isMember(index - 2) ? this.classBody(index - 2) : undefined;
      return candidates.find((binding) => body !== undefined && code.tokens[binding.index].parent === body);
    }
    let innermost: Binding | undefined;
    for (const binding of candidates) {
      const { from, to } = binding.reach;
      if (from <= index && index < to && from >= (innermost?.reach.from ?? 0)) innermost = binding;
    }
    return innermost;
  }

  /** Every occurrence that may read the variable, or undefined if other files can read it too. */
  readsOf(binding: Binding): number[] | undefined {
    const { code } = this;
    const name = code.at(binding.index);
    const isLocal = this.isLocal(binding);
    if (!isLocal && (this.hasParts || !name.startsWith('_'))) return undefined;
    return code.occurrences(name).filter((index) => {
      if (index === binding.index) return false;
      if (!isLocal) return true;
      const { from, to } = binding.reach;
      return from <= index && index < to && !code.isMember(index) && this.resolve(index) === binding;
    });
  }

  bindingAt(index: number): Binding | undefined {
    return this.bindingsOf(this.code.at(index)).find((binding) => binding.index === index);
  }

  private bindingsOf(name: string): Binding[] {
    let bindings = this.bindings.get(name);
    if (bindings === undefined) {
      const occurrences = this.code.occurrences(name);
      bindings = occurrences.length > MAX_OCCURRENCES ? [] : occurrences.flatMap((index) => this.declared(index) ?? []);
      this.bindings.set(name, bindings);
    }
    return bindings;
  }

  private declared(index: number): Binding | undefined {
    const { code } = this;
    if (code.isMember(index) && !['this', 'super'].includes(code.at(index - 2))) return undefined;
    const { parent } = code.tokens[index];
    if (code.at(parent).startsWith('$')) return undefined;

    const endsItem = [',', ')', ']', '}', '='].includes(code.at(index + 1));
    const list = endsItem ? this.declaringList(parent) : undefined;
    if (list) return { index, reach: list };
    if (code.isMember(index)) return undefined;

    const isLaterInList = code.at(index - 1) === ',' && ['=', ';'].includes(code.at(index + 1));
    if (!isLaterInList && !this.followsType(index)) return undefined;
    // A variable in brackets, as in `for (…)` or `case (…)`, reaches beyond them.
    let inBlock = index;
    while (['(', '['].includes(code.at(code.tokens[inBlock].parent))) inBlock = code.tokens[inBlock].parent;
    const reach = code.enclosing(inBlock);
    if (inBlock !== index) return { index, reach: { from: inBlock, to: this.endOfBody(inBlock) ?? reach.to } };
    const isConstant = code.at(index + 1) === '=' && this.hasConstantModifier(index);
    return { index, reach, constant: isConstant ? code.expressionAt(index + 2) : undefined };
  }

  private followsType(index: number): boolean {
    const { code } = this;
    const before = code.at(index - 1);
    if (code.isWord(index - 1)) return !BEFORE_EXPRESSION.has(before);
    // `List<T> name`, `T? name` or `(A, B) name`, but not `a ? name : b` or `if (a) name.f()`.
    return ['>', '?', ')'].includes(before) && ['=', ';', 'in'].includes(code.at(index + 1));
  }

  /** The reach of a parameter list, or of a pattern such as `final (a, b) =`, that this bracket is or stands in. */
  private declaringList(bracket: number): Run | undefined {
    const { code } = this;
    for (let opener = bracket, depth = 0; opener !== -1 && depth < 4; opener = code.tokens[opener].parent, depth++) {
      const [before, after] = [code.at(opener - 1), code.at(code.next(opener))];
      const modifier = code.isWord(opener - 1) && ['=', 'in'].includes(after) ? code.at(opener - 2) : '';
      if ([before, modifier].some((word) => word === 'var' || word === 'final')) {
        const outer = code.tokens[opener].parent;
        return { from: opener, to: code.enclosing(code.at(outer) === '(' ? outer : opener).to };
      }
      const isDirect = depth === 0 || (depth === 1 && code.at(bracket) !== '(');
      // Only a constructor has initializers after a colon.
      const hasBody = STARTS_BODY.has(after) || (after === ':' && this.isClassBody(code.tokens[opener].parent));
      if (isDirect && code.at(opener) === '(' && hasBody && !BEFORE_CONDITION.has(before)) {
        return { from: opener, to: this.endOfBody(opener) ?? code.enclosing(opener).to };
      }
      if (code.at(opener) === '{' && !['(', '[', ',', ':'].includes(before)) break;
    }
    return undefined;
  }

  /** Where the function or statement that a bracket heads has ended for certain. */
  private endOfBody(opener: number): number | undefined {
    const { code } = this;
    if (code.at(opener - 1) === 'case' || code.at(opener - 2) === 'case') return undefined;
    const after = code.next(opener);
    if (code.at(after) === '{') return code.next(after);
    for (let index = after; index < code.tokens.length; index = code.next(index)) {
      if (code.at(index) === ';' || code.tokens[index].kind === 'close') return index;
      if (code.at(index) === '{' && ['async', '*'].includes(code.at(index - 1))) return code.next(index);
    }
    return undefined;
  }

  private hasConstantModifier(index: number): boolean {
    const { code } = this;
    for (let i = index - 1; i >= Math.max(0, index - MAX_TYPE_TOKENS); i--) {
      if (code.at(i) === 'const' || code.at(i) === 'final') return true;
      if (!code.isWord(i) && !['<', '>', '?', '.'].includes(code.at(i))) break;
    }
    return false;
  }

  private isLocal({ index }: Binding): boolean {
    const { parent } = this.code.tokens[index];
    return parent !== -1 && !this.isClassBody(parent);
  }

  /** A brace at the top level that is not a function's. */
  private isClassBody(opener: number): boolean {
    const { code } = this;
    if (code.at(opener) !== '{' || code.tokens[opener].parent !== -1) return false;
    for (let i = opener - 1; i >= 0 && ![';', '}'].includes(code.at(i)); i = Math.min(i, code.tokens[i].partner) - 1) {
      if (['class', 'mixin', 'enum', 'extension'].includes(code.at(i))) return true;
    }
    return false;
  }

  /** The opening brace of the class that the word names. */
  private classBody(word: number): number | undefined {
    const { code } = this;
    const declaration = this.bindingsOf(code.at(word)).find(({ index }) =>
      ['class', 'mixin', 'enum', 'extension'].includes(code.at(index - 1)),
    );
    let index = declaration?.index ?? code.tokens.length;
    while (index < code.tokens.length && !['{', ';'].includes(code.at(index))) index = code.next(index);
    return code.at(index) === '{' ? index : undefined;
  }
}
