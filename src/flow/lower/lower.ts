// Turns the syntax tree of a file into its facts, in one pass. All that knows syntax is in this folder.
import type * as ESTree from 'estree';
import type { Placement } from '../../sources/js/script.js';
import type { Node } from '../../sources/js/syntax/ast.js';
import { EXPORTED, MODULE, Op, Slot, type FileFacts } from '../facts.js';
import { Lowering } from './context.js';
import { lowerExpression } from './expressions.js';
import { typedInto } from './calls.js';
import { namesOf } from './declarations.js';
import { declareFunction } from './functions.js';
import { lowerBody } from './statements.js';
import { Writer } from './writer.js';

export interface LoweringOptions extends Placement {
  /** The first names of the sources that the config names. */
  sourceNames?: readonly string[];
}

const RULES = { expression: lowerExpression, statements: lowerBody };

/** Undefined for a tree that is nested too deeply. */
export function lowerProgram(tree: object, options: LoweringOptions = {}): FileFacts | undefined {
  try {
    return lower(tree as ESTree.Program, options);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function lower(
  program: ESTree.Program,
  { path = '', embedded, surroundings, sourceNames }: LoweringOptions,
): FileFacts {
  const out = new Writer(embedded?.place);
  const code = new Lowering(out, RULES, new Set(sourceNames));
  const { variables } = code;
  const facts = out.functions[declareFunction(code, program, [])];
  code.body = { facts, receiver: { facts }, exits: [], rounds: 0 };
  const directive = (program.body[0] as ESTree.Directive | undefined)?.directive;
  if (directive === 'use server') code.directive = directive;

  const isEsModule = program.body.some(({ type }) => /^(?:Import|Export)/.test(type));
  const module = out.object('namespace', program, [], facts.first + MODULE);
  code.exports = out.object(isEsModule ? 'namespace' : 'exports', program);
  out.store(module, 'exports', code.exports, program);
  out.fact(Op.Load, program, facts.first + EXPORTED, module, out.name('exports'));
  out.copy(facts.first + Slot.This, code.exports);
  // CommonJS gives these as parameters, so the file may declare them anew.
  const exports = variables.declare('exports', false);
  variables.assign(exports, code.exports);
  variables.open();
  lowerBody(code, program.body as Node[]);

  // Other scripts share the top level of a classic one, and a template that of its component.
  const isScript = !isEsModule && !/\.[cm][jt]s$/.test(path) && out.imports.length === 0 && !code.usesModule;
  for (const [name, variable] of variables.scope.variables) {
    if (!isScript && !surroundings?.mentions(name) && !surroundings?.mentions(`$${name}`)) continue;
    out.fact(
      isScript ? Op.SetGlobal : Op.Escape,
      program,
      variables.always(variable),
      0,
      isScript ? out.name(name) : 0,
    );
    if (!variable.isConstant) variables.stray(variable, out.unknown(program));
    const binding = surroundings?.bindings().get(name);
    if (!binding) continue;
    const at = program.body.find((statement) => namesOf(statement as Node).includes(name)) ?? program;
    const typed = typedInto(code, [], at);
    if (variable.isConstant) out.store(variables.always(variable), binding, typed, at);
    else variables.stray(variable, typed);
  }
  variables.finish();
  return out.finish(isEsModule, code.usesModule || program.body.some(({ type }) => type.includes('Export')));
}

const NOWHERE = { type: 'Program', start: 0, end: 0, body: [] } as unknown as ESTree.Program;

function factsOfModule(exported: (out: Writer) => number): FileFacts {
  const out = new Writer();
  const { first } = out.functions[declareFunction({ out }, NOWHERE, [])];
  out.copy(first + EXPORTED, exported(out));
  return out.finish(false);
}

export function factsOfJson(): FileFacts {
  return factsOfModule((out) =>
    out.call({ callee: out.fact(Op.Global, NOWHERE, out.node(), 0, out.name('\0json')), args: [] }, NOWHERE),
  );
}

/** A file that cannot be read may do anything with what it seems to import. */
export function factsOfUnreadable(specifiers: readonly string[]): FileFacts {
  return factsOfModule((out) => {
    for (const specifier of specifiers) out.escape(out.import({ specifier, kind: 'import', names: [] }, NOWHERE));
    return out.unknown(NOWHERE);
  });
}
