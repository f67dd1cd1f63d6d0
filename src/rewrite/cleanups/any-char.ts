import type { AST } from '@eslint-community/regexpp';
import { allChars, sameChars, unionOf } from '../../pattern/chars/char-set.js';
import { classContents, modeOf, type Mode } from '../../pattern/chars/class-contents.js';
import type { Regex, Span } from '../../pattern/types.js';
import { modeAt } from '../syntax/measures.js';
import {
  isElement,
  replacing,
  singleCharOptions,
  spanOfOptions,
  visitPattern,
  type Change,
  type OneChar,
} from './change.js';

export type AnyCharStyle = '[^]' | '[\\s\\S]' | 'dotAll';

export interface AnyCharChanges {
  changes: Change[];
  spelling: string;
  flags: string;
}

/** The other spellings of "any character". */
export function anyCharChanges(regex: Regex, style: AnyCharStyle): AnyCharChanges {
  // With the v flag, the V8 of Node 20 gets `[^]` wrong under a quantifier.
  const spelling = style === 'dotAll' ? '.' : regex.flags.includes('v') ? '[\\s\\S]' : style;
  const addsFlag = style === 'dotAll' && !regex.flags.includes('s');
  const flags = addsFlag ? [...regex.flags, 's'].sort().join('') : regex.flags;
  const [before, after] = [regex.flags, flags].map(modeOf);
  const changes: Change[] = [];
  let flagWidensDot = false;

  const isCovered = (node: Span): boolean => node.end <= (changes.at(-1)?.end ?? 0);
  const consider = (span: Span, parts: readonly OneChar[]): void => {
    if (isCovered(span) || regex.source.slice(span.start, span.end) === spelling) return;
    if (style === 'dotAll' && !modeAt(parts[0], after).dotAll) return;
    if (coverAllChars(parts, modeAt(parts[0], before))) changes.push(replacing(span, spelling));
  };
  const considerGroup = (group: AST.Group | AST.CapturingGroup): void => {
    const options = singleCharOptions(group);
    if (options) consider(spanOfOptions(group), options);
  };
  visitPattern(regex, {
    onGroupEnter: considerGroup,
    onCapturingGroupEnter: considerGroup,
    onCharacterClassEnter(node) {
      if (isElement(node)) consider(node, [node]);
    },
    onCharacterSetEnter(node) {
      if (!addsFlag || node.kind !== 'any' || isCovered(node)) return;
      flagWidensDot ||= modeAt(node, after).dotAll !== modeAt(node, before).dotAll;
    },
  });
  return { changes: flagWidensDot ? [] : changes, spelling, flags };
}

export function coverAllChars(parts: readonly OneChar[], mode: Mode): boolean {
  const contents = parts.map((part) => classContents(part, mode));
  if (contents.some(({ strings }) => strings.length > 0)) return false;
  return sameChars(unionOf(contents.map(({ chars }) => chars)), allChars(mode.unicode));
}
