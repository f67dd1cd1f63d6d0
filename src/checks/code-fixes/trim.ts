// `text.replace(/^\s+|\s+$/g, '')` to `text.trim()`, and with the m flag to the same for each line.
import { hasChar } from '../../pattern/chars/char-set.js';
import type { Regex, TextEdit } from '../../pattern/types.js';
import { callOf, rangeOf, stringOf, unwrap } from '../../sources/js/syntax/ast.js';
import type { RegexSite } from '../../sources/types.js';
import { lastMatchReader } from '../caveats/other-code.js';
import { methodCallAt, replaceMethods, shownInput, stringLiteral, textOf, type RegexCall } from './call.js';
import { behavesAs, OTHER_SPACE, paddingOf, unicodeFlagOf, withoutCaptures, type Padding } from './padding.js';
import { isKnownString } from './strings.js';
import type { CodeFix, Context } from './types.js';

type Method = 'trim' | 'trimStart' | 'trimEnd';

/** What a call of `replace` strips. */
interface Trim {
  method: Method;
  padding: Padding;
  eachLine: boolean;
  /** It leaves a text of several lines as it is. */
  needsOneLine: boolean;
  /** It is proved to find the same matches. */
  model: Regex;
}

const LINE_FEED = 0x0a;
const PLACES: Record<Method, string> = { trim: 'at both ends', trimStart: 'at the start', trimEnd: 'at the end' };

export function trimFix({ site, call, lacks }: Context): CodeFix | undefined {
  const trim = trimOf(call, site);
  if (!trim) return undefined;
  const [first, last] = withOtherEnd(call, trim);
  const method = first === last ? trim.method : 'trim';
  if (lacks.includes(method === 'trim' ? 'trim' : 'trimEnd')) return undefined;

  const lineFeed = stringLiteral(call, '\n');
  const text = trim.eachLine
    ? `split(${lineFeed}).map(${trimmer('line', method, lacks.includes('es2015'))}).join(${lineFeed})`
    : `${method}()`;
  const edit = replaceMethods(first, last, text);
  return {
    name: trim.eachLine ? 'trim-lines' : 'trim',
    code: `${shownInput(first)}.${text}`,
    edits: [edit],
    description: `strip the white space ${PLACES[method]} ${trim.eachLine ? 'of each line ' : ''}with \`${method}()\``,
    changes: changesOf(trim),
    // Ordinary text ends in a line break, and has blank lines.
    breaks: hasChar(trim.padding.chars, LINE_FEED) === trim.eachLine,
    doubt: doubtAbout(site, first, last, edit),
    pattern: patternFor(site, trim),
  };
}

/** The text of a function that calls the method on its argument. */
export function trimmer(name: string, method: Method, isEs5: boolean): string {
  return isEs5 ? `function (${name}) { return ${name}.${method}(); }` : `(${name}) => ${name}.${method}()`;
}

function trimOf({ method, rest }: RegexCall, regex: Regex): Trim | undefined {
  const isGlobal = regex.flags.includes('g');
  if (!(method === 'replace' || (method === 'replaceAll' && isGlobal)) || rest.length !== 1) return undefined;
  const replacement = stringOf(rest[0]);
  const padding = replacement === '' || replacement === '$1' ? paddingOf(regex) : undefined;
  if (!padding) return undefined;
  const subject = replacement === '' ? withoutCaptures(regex) : regex;
  const flags = unicodeFlagOf(regex) + (isGlobal ? 'g' : '');
  const models = replacement === '' ? stripping(padding, flags, regex.flags.includes('m')) : keeping(padding, flags);
  for (const trim of models) if (behavesAs(subject, trim.model)) return trim;
  return undefined;
}

/** The patterns whose matches are the padding. */
function* stripping(padding: Padding, flags: string, mayBeLines: boolean): Iterable<Trim> {
  const isGlobal = flags.includes('g');
  const starts = ['+', '*'].map((count) => `^${padding.atom}${count}`);
  const ends = ['+', '*'].map((count) => `${padding.atom}${count}$`);
  const sources: Record<Method, string[]> = {
    trimEnd: ends,
    trim: isGlobal ? starts.flatMap((start) => ends.flatMap((end) => [`${start}|${end}`, `${end}|${start}`])) : [],
    trimStart: starts,
  };
  for (const eachLine of mayBeLines && isGlobal ? [true, false] : [false]) {
    for (const method of Object.keys(sources) as Method[]) {
      for (const source of sources[method]) {
        yield {
          method,
          padding,
          eachLine,
          needsOneLine: false,
          model: { source, flags: flags + (eachLine ? 'm' : '') },
        };
      }
    }
  }
}

/** The patterns that match the whole text, and whose one group is what is to stay. */
function* keeping(padding: Padding, flags: string): Iterable<Trim> {
  const run = `${padding.atom}*`;
  for (const any of ['[\\s\\S]', '.']) {
    const sources = { trim: `^${run}(${any}*?)${run}$`, trimEnd: `^(${any}*?)${run}$`, trimStart: `^${run}(${any}*)$` };
    for (const [method, source] of Object.entries(sources) as [Method, string][]) {
      yield { method, padding, eachLine: false, needsOneLine: any === '.', model: { source, flags } };
    }
  }
}

/** The calls to replace: this one, and the one beside it in the chain if that strips the other end. */
function withOtherEnd(call: RegexCall, trim: Trim): [RegexCall, RegexCall] {
  if (trim.method !== 'trimEnd' || changesOf(trim).length > 0) return [call, call];
  const stripsStart = (other: RegexCall | undefined): other is RegexCall => {
    const literal = other?.path.node.arguments[0] && unwrap(other.path.node.arguments[0]);
    if (!other || literal?.type !== 'Literal' || !('regex' in literal) || !literal.value) return false;
    const otherTrim = trimOf(other, { source: literal.regex.pattern, flags: literal.regex.flags });
    return otherTrim?.method === 'trimStart' && changesOf(otherTrim).length === 0;
  };
  const { script, input, path } = call;
  const outer = path.key === 'object' ? callOf(path.parent) : undefined;
  const [before, after] = [input, outer].map((each) => each && methodCallAt(script, each));
  // Only a plain chain: brackets or a type between the two calls would be cut in half.
  const areChained = (a: RegexCall, b: RegexCall): boolean =>
    script.text.slice(rangeOf(a.path.node).end, rangeOf(b.name).start).trim() === '.';
  if (stripsStart(before) && areChained(before, call)) return [before, call];
  return stripsStart(after) && areChained(call, after) ? [call, after] : [call, call];
}

function changesOf({ padding, eachLine, needsOneLine }: Trim): string[] {
  return [
    !padding.isWhole && OTHER_SPACE,
    needsOneLine && 'a text with a line break inside is now trimmed too',
    eachLine && hasChar(padding.chars, LINE_FEED) && 'blank lines, and the line breaks round them, now stay',
    eachLine && "only '\\n' ends a line, so a '\\r' before it counts as white space",
  ].filter((change) => change !== false);
}

function doubtAbout(site: RegexSite, first: RegexCall, last: RegexCall, { start, end }: TextEdit): string | undefined {
  const { script } = first;
  const reader = lastMatchReader(site);
  if (reader) return `${reader} reads \`RegExp.$1\` or the like, which the regex sets`;
  if (!isKnownString(first.input, script)) return 'nothing here shows that the value is a string';
  let between = script.text.slice(start, end);
  for (const argument of [first, last].flatMap(({ path }) => path.node.arguments)) {
    between = between.replace(textOf(first, argument), '');
  }
  return between.includes('/') ? 'it drops a comment' : undefined;
}

function patternFor(site: Regex, { method, padding: { atom }, eachLine }: Trim): CodeFix['pattern'] {
  const [start, end] = [`^${atom}+`, `(?<!${atom})${atom}+$`];
  const source = { trim: `${start}|${end}`, trimStart: start, trimEnd: end }[method];
  const pattern = {
    source,
    flags: (site.flags.includes('g') ? 'g' : '') + (eachLine ? 'm' : '') + unicodeFlagOf(site),
  };
  return { ...pattern, isSame: behavesAs(site, pattern) };
}
