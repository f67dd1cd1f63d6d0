// The sites of `RegExp(…)` and `new RegExp(…)`.
import type * as ESTree from 'estree';
import type { TextEdit } from '../../../pattern/types.js';
import { lockText, type MappedText } from '../../mapped-text.js';
import { addSite, syntaxErrorOf } from '../../site.js';
import { writeBack } from '../../write-back.js';
import { flagsOf, patternOf } from '../constants/calls.js';
import { NotConstant } from '../constants/values.js';
import { spellLiteral } from '../literals/regex-literal.js';
import { argumentOf, rangeOf, wrapped, type Path } from '../syntax/ast.js';
import { usageOf } from '../uses/usage.js';
import { addVariants, type Collector } from './variants.js';

export function addConstructorCall(collector: Collector, call: Path<ESTree.CallExpression>): void {
  const { found, evaluator } = collector;
  const { script } = evaluator;
  const range = rangeOf(call.node);
  let guessedFlags = false;
  evaluator.target = (wrapped(call).parent.node as Partial<ESTree.AssignmentExpression>).left;
  const folded = evaluator.fold(() => {
    const { pattern, ownFlags } = patternOf(evaluator, call);
    const { run } = evaluator;
    try {
      const flagsText = flagsOf(evaluator, call);
      return { pattern, flags: flagsText?.text ?? ownFlags ?? '', flagsText, ownFlags, run };
    } catch (error) {
      if (!(error instanceof NotConstant)) throw error;
      guessedFlags = true;
      return { pattern: lockText(pattern), flags: likelyFlags(pattern.text), run };
    }
  });
  evaluator.target = undefined;

  const argument = argumentOf(call, 0);
  const compiled =
    argument && !usageOf(call, '', script).isForRe2 ? { script, call, argument, isSure: true } : undefined;
  const place = { range, compiled, isOpen: guessedFlags };
  const isKnown = addVariants(collector, folded, place, (into, { pattern, flags, flagsText, ownFlags }) => {
    const usage = usageOf(call, guessedFlags ? `${flags}g` : flags, script);
    const hasOwnFlags = folded.results.length === 1 && !folded.failure && !guessedFlags;
    addSite(into, {
      pattern,
      flags,
      range,
      usage: guessedFlags ? { ...usage, flagsObserved: true } : usage,
      code: { script, regex: call },
      spell: spellLiteral,
      changeFlags: (changed) =>
        hasOwnFlags ? editFlags(call.node, script.text, changed, flagsText, ownFlags !== undefined) : undefined,
    });
  });
  if (guessedFlags && isKnown) {
    found.unknown.push({ range, reason: 'the flags are not constant, so the pattern was judged without them' });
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
