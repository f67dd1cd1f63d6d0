// The state of lowering one loop to its model: the names, regexes and functions that have been met.
import type * as ESTree from 'estree';
import type { Code, ModelFunction } from '../../../loops/model.js';
import { LimitExceeded } from '../../../pattern/limits.js';
import type { Regex } from '../../../pattern/types.js';
import { createEvaluator } from '../constants/expressions.js';
import { holesIn } from '../constants/values.js';
import type { Script } from '../script.js';
import { child, children, contains, isFunction, keyOf, unwrapped, type Node, type Path } from '../syntax/ast.js';
import { assignedValue, bindingOf } from '../syntax/bindings.js';
import type { Variable } from '../syntax/scope.js';
import { syntaxErrorOf } from '../../site.js';

const MAX_NODES = 4000;
const MAX_NESTING = 150;
const MAX_FUNCTION_DEPTH = 3;

export interface Rules {
  expression(lowering: Lowering, path: Path): Code;
  /** The body of a function, which gets its arguments in the given variables. */
  body(lowering: Lowering, fn: Path, parameters: readonly string[]): Code;
}

export class Lowering {
  readonly regexes: Regex[] = [];
  /** By regex: the expression that makes it. */
  readonly origins: Node[] = [];
  readonly functions: ModelFunction[] = [];
  /** Gives their values to the constants from outside. */
  readonly constants: Code[] = [];
  private readonly names = new Map<object | string, string>();
  private readonly functionNumbers = new Map<Node, number>();
  private count = 0;
  private nesting = 0;
  private functionDepth = 0;

  /** `home` is the function or program that holds the loop. */
  constructor(
    readonly script: Script,
    private readonly home: Path,
    private readonly rules: Rules,
  ) {}

  /** A new name for a variable or a label. */
  fresh(kind = 'v'): string {
    return `${kind}${this.count++}`;
  }

  /** All that recurses goes through here. */
  nested(lower: () => Code): Code {
    if (++this.count > MAX_NODES || this.nesting >= MAX_NESTING) throw new LimitExceeded('the loop is too large');
    this.nesting++;
    try {
      return lower();
    } finally {
      this.nesting--;
    }
  }

  expression(path: Path): Code {
    return this.nested(() => this.rules.expression(this, unwrapped(path)));
  }

  part(parent: Path, key: string): Code {
    return this.expression(child(parent, key));
  }

  nameOf(node: ESTree.Identifier): string {
    const variable = this.script.scopes.variableOf(node);
    const known = this.names.get(variable ?? node.name);
    if (known) return known;
    const isImport = variable?.writes[0]?.parent.node.type.startsWith('Import');
    const isOuter = variable && variable.scope.node !== this.home.node && contains(variable.scope.node, this.home.node);
    const name = this.fresh(
      !variable || isImport ? 'g' : variable.writes.length > 1 && this.isShared(variable) ? 'f' : 'v',
    );
    this.names.set(variable ?? node.name, name);
    const binding = variable && bindingOf(variable);
    // A declared function can be called before the place where it stands.
    if (binding && !binding.each && (isOuter || binding.from.node.type === 'FunctionDeclaration')) {
      const value = binding.keys.reduce<Code>(
        (object, key) => ['member', object, ['value', key]],
        this.constant(binding.from),
      );
      this.constants.push(['set', name, value]);
    }
    return name;
  }

  /** A method of the class round the loop, or a field that holds one regex for all its life. */
  ownMember(name: string): Code | undefined {
    if (this.names.has(`this.${name}`)) return ['get', this.names.get(`this.${name}`)!];
    let owner = this.home;
    while (owner.node.type === 'ArrowFunctionExpression' || (!isFunction(owner.node) && owner.parent !== owner))
      owner = owner.parent;
    const { parent } = owner.parent;
    const members = children(parent, parent.node.type === 'ClassBody' ? 'body' : 'properties');
    const declared = members.filter(
      ({ node }) => 'key' in node && keyOf(node) === name && !('kind' in node && /^[gs]et$/.test(node.kind)),
    );
    const written = this.script
      .membersNamed(name)
      .filter(({ key, parent }) => key === 'left' && parent.node.type === 'AssignmentExpression');
    const values = [
      ...declared.flatMap((member) => ((member.node as ESTree.PropertyDefinition).value ? child(member, 'value') : [])),
      ...written.map((member) => (contains(parent.node, member.node) ? assignedValue(member) : undefined)),
    ];
    const value = values.length === 1 && values[0] && unwrapped(values[0]);
    if (!value || !(isFunction(value.node) || 'regex' in value.node || this.script.constructors.calls.has(value.node)))
      return undefined;
    const variable = this.fresh();
    this.names.set(`this.${name}`, variable);
    this.constants.push(['set', variable, this.expression(value)]);
    return ['get', variable];
  }

  /** Undefined unless the expression always makes the same valid regex. */
  regex(path: Path): Code | undefined {
    const { node } = path;
    let regex: Regex | undefined =
      'regex' in node ? { source: node.regex.pattern, flags: node.regex.flags } : undefined;
    if (!regex) {
      const evaluator = createEvaluator(this.script);
      const { results, failure } = evaluator.fold(() => evaluator.value(path));
      const [value] = results;
      if (failure || results.length > 1 || value?.kind !== 'regex' || holesIn(value.pattern).length > 0)
        return undefined;
      regex = { source: value.pattern.text, flags: value.flags };
    }
    if (!(node as ESTree.RegExpLiteral).value && syntaxErrorOf(regex) !== undefined) return undefined;
    this.origins.push(node);
    return ['regex', this.regexes.push(regex) - 1];
  }

  function(path: Path): Code {
    const node = path.node as ESTree.FunctionExpression;
    if (!this.functionNumbers.has(node)) {
      const fn: ModelFunction = { parameters: node.params.map(() => this.fresh()) };
      this.functionNumbers.set(node, this.functions.push(fn) - 1);
      if (this.functionDepth < MAX_FUNCTION_DEPTH && this.count < MAX_NODES / 2) {
        this.functionDepth++;
        const body = this.rules.body(this, path, fn.parameters);
        fn.body = node.async || node.generator ? ['skip', body] : body;
        this.functionDepth--;
      }
    }
    return ['function', this.functionNumbers.get(node)!];
  }

  /** What a call gave may have changed since. */
  private constant(path: Path): Code {
    const { node } = unwrapped(path);
    const isCall =
      /^(?:Call|New|Await|TaggedTemplate)Expression$/.test(node.type) && !this.script.constructors.calls.has(node);
    return isCall ? ['get', this.fresh('g')] : this.expression(path);
  }

  private isShared({ writes }: Variable): boolean {
    return writes.some((write) => {
      let owner: Path = write;
      while (!isFunction(owner.node) && owner.parent !== owner) owner = owner.parent;
      return owner.node !== this.home.node;
    });
  }
}
