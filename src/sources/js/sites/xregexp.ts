// XRegExp's own syntax, restated as a plain pattern.
import { computedText, concatText, lockText, sliceText, type MappedText } from '../../mapped-text.js';
import { syntaxErrorOf } from '../../site.js';

const MODIFIER = /^\(\?([\w$]+)\)/;
const TOKEN = /\\[pP](?:\{[^{}]*\}|[A-Za-z])|\\[^]|\(\?#[^()]*\)|\(\?P<|\((?!\?)|[^]/g;

/** No edit maps back through a change of syntax, so the result is then locked. */
export function fromXRegExp(written: MappedText, givenFlags: string): { pattern: MappedText; flags: string } {
  const [modifier = '', leading = ''] = MODIFIER.exec(written.text) ?? [];
  const flags = new Set(givenFlags + leading);
  const pieces: MappedText[] = [];
  let [copied, isInClass, isInComment] = [modifier.length, false, false];
  for (const { 0: token, index } of written.text.matchAll(TOKEN)) {
    const end = index + token.length;
    let plain = token;
    if (index < copied) continue;
    if (isInComment || (!isInClass && flags.has('x') && token === '#'))
      [plain, isInComment] = ['', !token.includes('\n')];
    else if (/^\\p./i.test(token)) {
      plain = propertyOf(token);
      flags.add('u');
    } else if (isInClass || token === '[') isInClass = token !== ']';
    else if (token.startsWith('(?#') || (flags.has('x') && /^\s/.test(token)))
      plain = /\d/.test(written.text.charAt(end)) ? '(?:)' : '';
    else if (token === '(?P<') plain = '(?<';
    else if (token === '(' && flags.has('n')) plain = '(?:';
    if (plain === token) continue;
    pieces.push(sliceText(written, { start: copied, end: index }), computedText(plain));
    copied = end;
  }
  const native = [...flags].join('').replace(/[nxA]/g, '');
  if (copied === 0) return { pattern: native === givenFlags ? written : lockText(written), flags: native };
  pieces.push(sliceText(written, { start: copied, end: written.text.length }));
  return { pattern: concatText(pieces), flags: native };
}

/** It takes `\pL`, `\p{^L}`, and a script by its bare name. */
function propertyOf(token: string): string {
  const name = token.slice(2).replace(/[{^}]/g, '');
  const letter = (token[1] === 'P') === token.includes('^') ? 'p' : 'P';
  const isScript = syntaxErrorOf({ source: `\\p{sc=${name}}`, flags: 'u' }) === undefined;
  return `\\${letter}{${isScript ? 'sc=' : ''}${name}}`;
}
