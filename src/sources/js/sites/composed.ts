// Sites whose pattern is an expression: calls of `RegExp`, strings given to `match`, and JSX `pattern` attributes.
import type * as ESTree from 'estree';
import type { TextEdit } from '../../../pattern/types.js';
import { lockText, readLiteral, type MappedText } from '../../mapped-text.js';
import { addPatternAttribute } from '../../pattern-attribute.js';
import { addSite, syntaxErrorOf } from '../../site.js';
import type { FileRegexes } from '../../types.js';
import { writeBack } from '../../write-back.js';
import { down, keyOf, methodOf, rangeOf, unwrap, type JsxName, type Node, type Path } from '../syntax/ast.js';
import { bindingOf } from '../syntax/bindings.js';
import type { Folded, Folder } from '../constants/expressions.js';
import { argumentOf, flagsOf, patternOf } from '../constants/calls.js';
import { jsxQuoting } from '../literals/quoting.js';
import { spellLiteral } from '../literals/regex-literal.js';
import type { Scopes } from '../syntax/scope.js';
import { usageOf, usageOfCompiled } from '../uses/usage.js';
import { NotConstant } from '../constants/values.js';

type Call = Path<ESTree.CallExpression>;

/** One of the patterns that an expression may give. */
interface Variant {
  pattern: MappedText;
  flags: string;
  regexesRead: Set<Node>;
}

/** What the functions below add to. */
export interface Collector {
  found: FileRegexes;
  /** The regexes whose text is judged inside some other pattern. */
  judgedInside: Set<Node>;
  folder: Folder;
}

export function addConstructorCall(into: Collector, call: Call): void {
  const { found, folder } = into;
  const range = rangeOf(call.node);
  let guessedFlags = false;
  const folded = folder.fold(() => {
    const { pattern, ownFlags } = patternOf(folder, call);
    const { regexesRead } = folder;
    try {
      const flagsText = flagsOf(folder, call);
      return { pattern, flags: flagsText?.text ?? ownFlags ?? '', flagsText, ownFlags, regexesRead };
    } catch (error) {
      if (!(error instanceof NotConstant)) throw error;
      guessedFlags = true;
      return { pattern: lockText(pattern), flags: likelyFlags(pattern.text), regexesRead };
    }
  });
  if (guessedFlags && !folded.failure) {
    found.unknown.push({ range, reason: 'the flags are not constant, so the pattern was judged without them' });
  }

  for (const { pattern, flags, flagsText, ownFlags } of variantsOf(into, folded, call.node)) {
    const usage = usageOf(call, guessedFlags ? `${flags}g` : flags, folder);
    const hasOwnFlags = folded.results.length === 1 && !folded.failure && !guessedFlags;
    addSite(found, {
      pattern,
      flags,
      range,
      usage: guessedFlags ? { ...usage, flagsObserved: true } : usage,
      spell: spellLiteral,
      changeFlags: (changed) =>
        hasOwnFlags ? editFlags(call.node, folder.text, changed, flagsText, ownFlags !== undefined) : undefined,
    });
  }
}

function likelyFlags(source: string): string {
  return /\\[pPu]\{/.test(source) && syntaxErrorOf({ source, flags: 'u' }) === undefined ? 'u' : '';
}

function editFlags(
  call: ESTree.CallExpression,
  text: string,
  flags: string,
  written: MappedText | undefined,
  inherits: boolean,
): TextEdit[] | undefined {
  const [first, second] = call.arguments.map(rangeOf);
  const last = call.arguments.length === 1 ? first : second;
  // Parentheses and comments are not in the AST, and must not be cut through.
  const endsPlainly = last && /^\s*(?:,\s*)?\)$/.test(text.slice(last.end, rangeOf(call).end));
  if (!written) {
    if (second || !endsPlainly) return undefined;
    const quote = text[first.start] === '"' ? '"' : "'";
    return [{ start: first.end, end: first.end, text: `, ${quote}${flags}${quote}` }];
  }
  const canDrop =
    call.arguments[1].type === 'Literal' && endsPlainly && text.slice(first.end, second.start).trim() === ',';
  if (flags === '' && !inherits && canDrop) return [{ start: first.end, end: second.end, text: '' }];
  return writeBack(written, [{ start: 0, end: written.text.length, text: flags }]);
}

export function addMatchCall(into: Collector, call: Call): void {
  const { found, folder } = into;
  const argument = argumentOf(call, 0)!;
  if (!isText(argument.node, folder.scopes) && !['Identifier', 'MemberExpression'].includes(unwrap(argument.node).type))
    return;

  const flags = methodOf(call.node)?.name === 'matchAll' ? 'g' : '';
  const { results, failure } = folder.fold(() => {
    const value = folder.value(argument);
    return value.kind === 'text' ? [{ pattern: value.text, flags, regexesRead: folder.regexesRead }] : [];
  });
  // What is not known to be a string is most likely a regex, which is judged where it is made.
  const folded = { results: results.flat(), failure };
  for (const { pattern } of variantsOf(into, folded, argument.node, isText(argument.node, folder.scopes))) {
    // Routers, caches and parsers have such methods too. Only an escape shows that the string is meant as a pattern.
    const isMeant = pattern.text.includes('\\');
    if (!isMeant && syntaxErrorOf({ source: pattern.text, flags }) !== undefined) continue;
    addSite(found, {
      pattern: isMeant ? pattern : lockText(pattern),
      flags,
      range: rangeOf(argument.node),
      usage: usageOfCompiled(call, flags, folder),
      spell: spellLiteral,
    });
  }
}

/** Whether the code shows that an expression may give a string. */
function isText(wrapped: Node, scopes: Scopes, steps = { left: 50 }): boolean {
  const node = unwrap(wrapped);
  if (steps.left-- <= 0) return false;
  switch (node.type) {
    case 'Literal':
      return typeof node.value === 'string';
    case 'TemplateLiteral':
    case 'TaggedTemplateExpression':
      return node.type === 'TemplateLiteral' || (node.tag.type === 'MemberExpression' && keyOf(node.tag) === 'raw');
    case 'BinaryExpression':
      return node.operator === '+';
    case 'ConditionalExpression':
      return isText(node.consequent, scopes, steps) || isText(node.alternate, scopes, steps);
    case 'MemberExpression':
      return keyOf(node) === 'source';
    case 'Identifier': {
      const variable = scopes.variableOf(node);
      return !!variable?.writes.slice(0, Math.max(steps.left, 0)).some((write) => {
        const binding = bindingOf({ ...variable, writes: [write] });
        return binding && !binding.each && binding.keys.length === 0 && isText(binding.from.node, scopes, steps);
      });
    }
    default:
      return ['concat', 'join', 'replace', 'replaceAll'].includes(methodOf(node)?.name ?? '');
  }
}

export function addJsxPattern(into: Collector, attribute: Path): void {
  const { found, folder } = into;
  const { value } = attribute.node as Extract<Node, { type: 'JSXAttribute' }>;
  const element = elementName((attribute.parent.node as Extract<Node, { type: 'JSXOpeningElement' }>).name);
  // A component may mean something else by `pattern`, such as a route or a date format.
  if (!value || !/^input$|Input$|Field$|Control$/.test(element)) return;

  const range = rangeOf(value);
  const folded = folder.fold((): Variant[] => {
    const { regexesRead } = folder;
    if (value.type === 'Literal') {
      const body = folder.text.slice(range.start + 1, range.end - 1);
      const pattern = readLiteral(body, range.start + 1, jsxQuoting(folder.text[range.start]));
      if (!pattern) throw new NotConstant('it holds a line break or a character reference that we do not read');
      return [{ pattern, flags: 'v', regexesRead }];
    }
    const given = folder.value(down(attribute, 'value', value));
    return given.kind === 'text' ? [{ pattern: given.text, flags: 'v', regexesRead }] : [];
  });
  for (const { pattern } of variantsOf(into, { ...folded, results: folded.results.flat() }, value)) {
    addPatternAttribute(found, element === 'input' ? pattern : lockText(pattern), range);
  }
}

function elementName(name: JsxName): string {
  return name.type === 'JSXIdentifier' ? name.name : name.type === 'JSXMemberExpression' ? name.property.name : '';
}

/** Lists a failure as unknown, and gives the distinct variants, each free to edit only what no other is made of. */
function variantsOf<T extends Variant>(into: Collector, { results, failure }: Folded<T>, at: Node, listed = true): T[] {
  if (failure && listed) into.found.unknown.push({ range: rangeOf(at), reason: reasonOf(failure, into.folder.text) });
  const distinct = new Map<string, T>();
  for (const variant of results) {
    for (const regex of variant.regexesRead) into.judgedInside.add(regex);
    // Of two that differ only in g, the one with it does all that the other does.
    const key = `${variant.flags.replace('g', '')}/${variant.pattern.text}`;
    if (!distinct.has(key) || variant.flags.includes('g')) distinct.set(key, variant);
  }
  if (distinct.size === 1 && !failure) return [...distinct.values()];

  const users = new Map<number | undefined, number>();
  for (const { pattern } of distinct.values()) {
    for (const start of new Set(pattern.parts.map(({ written }) => written?.literal.start))) {
      users.set(start, (users.get(start) ?? 0) + 1);
    }
  }
  return [...distinct.values()].map((variant) => ({
    ...variant,
    pattern: lockText(variant.pattern, ({ written }) => !!failure || users.get(written?.literal.start) !== 1),
  }));
}

const MAX_QUOTED = 40;

function reasonOf({ cause }: NotConstant, text: string): string {
  if (typeof cause === 'string') return `the pattern is not known: ${cause}`;
  const { start, end } = rangeOf(cause);
  const code = text.slice(start, Math.min(end, start + MAX_QUOTED)).replace(/[\s\p{C}]+/gu, ' ');
  return `the pattern is built at run time from \`${code}${end - start > MAX_QUOTED ? '…' : ''}\``;
}
