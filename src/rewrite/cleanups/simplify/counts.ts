import type { AST } from '@eslint-community/regexpp';
import { isClassOrChar, replacing, type Change } from '../change.js';
import { optimized } from './optimizer.js';

/** `{0,1}` as `?`, `{1,}` as `+`, `{3,3}` as `{3}`, and `{1}` as nothing. */
export function countAsSymbol(node: AST.Quantifier): Change[] {
  const written = node.raw.slice(node.element.raw.length);
  if (!written.startsWith('{')) return [];
  // The optimizer knows all but the first of these.
  const text = optimized(`x${written.replace('{0,1}', '?')}`, ['quantifierRangeToSymbol']).slice(1);
  if (text.length >= written.length) return [];
  return [{ start: node.start, end: node.end, edits: [{ start: node.element.end, end: node.end, text }] }];
}

/** `\d\d*` as `\d+`. Not for a letter: the `ss*` of `class*` is part of a word. */
export function mergedLoops({ elements }: AST.Alternative): Change[] {
  return elements.flatMap((second, i) => {
    if (i === 0 || second.type !== 'Quantifier' || second.max !== Infinity) return [];
    const [first, { element: atom }] = [elements[i - 1], second];
    if (!isClassOrChar(atom) || /^\w$/.test(atom.raw) || atomOf(first).raw !== atom.raw) return [];
    if (i > 1 && elements[i - 2].raw === atom.raw) return [];
    const counts = [first, second].map((node) => `x${node.raw.slice(atom.raw.length)}`).join('');
    const merged = optimized(counts, ['combineRepeatingPatterns', 'quantifiersMerge', 'quantifierRangeToSymbol']);
    if (!/^x[*+]\??$/.test(merged)) return [];
    return [replacing({ start: first.start, end: second.end }, atom.raw + merged.slice(1))];
  });
}

function atomOf(node: AST.Element): AST.Element {
  return node.type === 'Quantifier' ? node.element : node;
}
