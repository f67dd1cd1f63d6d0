import { describe, expect, it } from 'vitest';
import { analyze } from '../../src/analysis/analyze.js';
import { applyEdits } from '../../src/pattern/edits.js';
import { patternOf } from '../../src/pattern/lower.js';
import { defaultUse } from '../../src/pattern/types.js';
import { proposers } from '../../src/rewrite/proposers/index.js';
import { rewrite } from '../../src/rewrite/rewrite.js';
import type { RewriteOptions } from '../../src/rewrite/types.js';
import { observer } from '../prover/on-v8.js';

type Kind = 'automatic' | 'proved, hard to read' | 'differs';
type Row = [slow: RegExp, repaired: RegExp, kind: Kind, options?: RewriteOptions];

const TEST: RewriteOptions = { use: 'test' };

/** By the proposer that makes the last step. */
const REPAIRS: Record<string, Row[]> = {
  'trim-ends': [
    [/\s+$/, /\s$/, 'automatic', TEST],
    [/.*foo/, /foo/, 'automatic', TEST],
    [/(?:[a-z]\w*)?'''/, /'''/, 'automatic', TEST],
  ],
  'drop-repeat': [
    [/^[a-z]+\w*$/, /^[a-z]\w*$/, 'automatic'],
    [/^(?<word>\p{L}+)\p{Lu}*!$/u, /^(?<word>\p{L}+)!$/u, 'automatic'],
    [/^(\S+(?:;\S+)*)$/, /^(\S+)$/, 'automatic'],
    [/^<b>(.*?\s*?)<\/b>/, /^<b>(.*?)<\/b>/, 'differs'],
  ],
  'require-separator': [
    [/^(\w+,?)+$/, /^(\w+(?:,\w+)*,?)$/, 'automatic', TEST],
    [/^(?:-?[a-z]+)*$/, /^(?:-?[a-z]+(?:-[a-z]+)*)?$/, 'automatic'],
  ],
  'flatten-loops': [
    [/^(x+)+$/, /^(x+)$/, 'automatic'],
    [/^(?:x+)*$/, /^x*$/, 'automatic'],
    [/^(?:[^<]+|<b>)*$/, /^(?:[^<]|<b>)*$/, 'automatic'],
  ],
  'stop-at-closer': [[/^(?:\s|\/\*.*?\*\/)*x/, /^(?:\s|\/\*(?:(?!\*\/).)*?\*\/)*x/, 'differs']],
  'group-optional': [
    [/^(\d+\.?\d*) kg$/, /^(\d+(?:\.\d*)?) kg$/, 'automatic'],
    [/^\d+\.?\d*$/, /^\d+(?:\.\d*)?$/, 'automatic'],
    [/^\d*\.?\d+$/, /^(?:\d*\.)?\d+$/, 'automatic'],
    [/^\s*(?:none)?\s*$/, /^\s*(?:none\s*)?$/, 'automatic'],
    [/^\s*,?\s*$/, /^\s*(?:,\s*)?$/, 'automatic'],
  ],
  'separate-alternatives': [
    [/^"(?:\\.|[^"])*"$/, /^"(?:\\.|[^\\"])*"$/, 'differs'],
    [/^(\w|\d)+$/, /^(\w)+$/, 'automatic'],
    [/^(?:x|x){28}$/, /^(?:x){28}$/, 'automatic'],
  ],
  'drop-line-end': [
    [/,.*$/, /,.*/, 'differs'],
    [/#(.+?)$/, /#(.+)/, 'differs'],
  ],
  'stay-on-line': [[/^\s*#.+/gm, /^[ \t]*#.+/gm, 'differs']],
  'stay-in-pair': [
    [/url\([^)]*\)/, /url\([^()]*(?:\([^()]*)?\)/, 'differs'],
    [/\[.+?\]\(/, /\[(?:[^[\]\n]|\[[^[\]\n]*\])+\]\(/, 'differs'],
    [/\([^)]*\)/, /\([^()]*\)/, 'differs'],
    [/\([^)]*\)/, /\([^()]*\)/, 'automatic', TEST],
    [/\$\{(.*?)\}/g, /\$\{([^{}\n]*)\}/g, 'differs'],
    [/'.*' to '.*' by '.*'/, /'[^'\n]*' to '[^'\n]*' by '[^'\n]*'/, 'differs'],
    [/<img[^>]*>/, /<img[^<>]*>/, 'differs'],
    [/^".*", ".*", ".*"$/, /^"[^"]*", "[^"]*", "[^"]*"$/, 'differs'],
    [/\{@macro\s+([^}]+)\}/, /\{@macro\s+([^\s{}][^{}]*)\}/, 'differs'],
  ],
  'hand-over': [
    [/^\s+(.+?)\}/, /^\s+([^\s}].*?)\}/, 'differs'],
    [/^\{@macro\s+([^}]+)\}/, /^\{@macro\s+([^\s}][^}]*)\}/, 'differs'],
    [/^(.+?)\s*$/, /^(.*?\S)\s*$/, 'differs'],
  ],
  'stop-at-delimiter': [
    [/^(.*)=(.*)$/, /^(.*)=([^=]*)$/, 'differs'],
    [/^(.*)=(.*)$/, /^(.*)=([^=\r\n\u2028\u2029]*)$/, 'proved, hard to read'],
    [/^(\S*);(\S*)$/, /^(\S*);([^\s;]*)$/, 'automatic'],
    [/^a.*?::.*?;/, /^a(?:(?!::).)*?::.*?;/, 'automatic'],
  ],
  'first-of-class': [[/^ .*?[^ ].* $/, /^ +[^ ].* $/, 'differs']],
  'cross-lines': [
    [/^([^/]+)(.*)$/, /^([^/]+)(.*)$/s, 'differs'],
    [/^([^/]+)(.*)$/, /^([^/]+)([\s\S]*)$/, 'differs', { dotAll: false }],
  ],
  'take-whole-run': [
    [/^(\w+\s?)*$/, /^(\w+\b\s?)*$/, 'automatic'],
    [/^([^/]+)(.*)$/, /^([^/]+)(?=\/|$)(.*)$/, 'automatic'],
  ],
  'take-full-count': [[/^(?:%\d{1,3}|\w)+$/, /^(?:%(?:\d{3}|\d{1,2}(?!\d))|\w)+$/, 'automatic']],
  'skip-tried-splits': [
    [/^\s+(.+?)\}/, /^\s+(\S.*?|.)\}/, 'automatic'],
    [/^\d*[1-9]\d*$/, /^\d*[1-9]0*$/, 'automatic'],
    [/^.+rv:.+;/, /^.+rv:(?:.(?<!rv:))*.;/, 'proved, hard to read'],
  ],
  'start-of-run': [
    [/;+$/, /(?<!;);+$/, 'automatic'],
    [/(\w+)@/, /\b(\w+)@/, 'automatic'],
    [/ *, */g, /(?:(?<! ) +)?, */g, 'automatic'],
    [/.*\.js/, /^.*\.js/m, 'automatic'],
    [/.*\.js$/, /(?<!.).*\.js$/, 'proved, hard to read'],
    [/[^"]*"!/, /(?<![^"])[^"]*"!/, 'automatic'],
    [/(?=\s*=)/, /(?<!\s)(?=\s*=)/, 'automatic'],
    [/\w+(?:\.\w+)*@/, /(?<!\w\.)\b\w+(?:\.\w+)*@/, 'automatic'],
    [/\s+$|-+$/, /(?<!\s)\s+$|(?<!-)-+$/, 'automatic'],
    [/[a-z]\w*"/, /\b[a-z]\w*"/, 'differs'],
  ],
  'anchor-start': [
    [/.*\.js$/, /^.*\.js$/, 'differs'],
    [/(?:[^\\]|\\.)*?'''/, /^(?:[^\\]|\\.)*?'''/, 'differs'],
  ],
  'skip-escaped-opener': [
    [/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/, /(?<!\\)(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')/, 'differs'],
    [/(["'])(?:\\.|(?!\1)[^\\])*\1/, /(?<!\\)(["'])(?:\\.|(?!\1)[^\\])*\1/, 'differs'],
    [/"(?:\\.|[^"\\])*"/, /(?<!\\)"(?:\\.|[^"\\])*"/, 'differs'],
  ],
  'accept-unclosed': [
    [/\/\*[^*]*\*+(?:[^/*][^*]*\*+)*\//g, /\/\*[^*]*\*+(?:[^/*][^*]*\*+)*\/|\/\*[\s\S]*/g, 'differs'],
    [/^>[\s\S]*?\n\n/gm, /^>[\s\S]*?(?:\n\n|(?![\s\S]))/gm, 'differs'],
    [/\/\*[\s\S]*?\*\//g, /\/\*[\s\S]*?(?:\*\/|$)/g, 'differs'],
    [/(<i>)([^]*?)(<\/i>)/, /(<i>)([^]*?)(<\/i>|$)/, 'differs'],
    [/--[^\n]*\n/g, /--[^\n]*(?:\n|$)/g, 'differs'],
  ],
  'exclude-opener': [
    [/_.*?\./, /_[^_\n]*?\./, 'differs'],
    [/(?:north|south|east|west) gate.+!/, /(?:north|south|east|west) gate(?:(?! gate).)+!/, 'differs'],
    [/<%.*?%>/, /<%(?:(?!<%).)*?%>/, 'differs'],
    [/<og:illustrated>.*?<\/og>/, /<og:illustrated>(?:(?!<og:illustrated>).)*?<\/og>/, 'differs'],
    [/<%(?:[^<%"]|"(?:[^\\"]|\\.)*")*%>/, /<%(?:[^<%"]|"(?:(?!<%)[^\\"]|\\(?!<%).)*")*%>/, 'differs'],
  ],
  'start-of-token': [[/\b(?:[A-Z]\w*\.)*[a-z]\w*\(/, /(?<!\.)\b(?:[A-Z]\w*\.)*[a-z]\w*\(/, 'differs']],
  'widen-to-run': [[/\n[\t\n]*$/, /(?<![\t\n])\t*\n[\t\n]*$/, 'differs']],
  'drop-leading-run': [[/\s*=(\d)/, /=(\d)/, 'differs']],
  'first-opener': [
    [
      /(["'])(?:\\.|(?!\1)[^\\])*\1/,
      /(["'])(?<!\1(?:\\.|(?!\1)[^\\])+?)(?:\\.|(?!\1)[^\\])*\1/,
      'proved, hard to read',
    ],
    [/<%.*?%>/, /<%(?<!<%.+?).*?%>/, 'proved, hard to read'],
    [/<%(.+?)%>/g, /<%(?<!<%(?:.(?<!%>))+?)(.+?)%>/g, 'proved, hard to read'],
    [/'[^'\\]*(?:\\.[^'\\]*)*'/, /'(?<!'(?:[^'\\]|\\.)+?)[^'\\]*(?:\\.[^'\\]*)*'/, 'proved, hard to read'],
  ],
  'bound-loop': [[/\s+$/, /\s{1,256}$/, 'differs', { lookbehind: false }]],
};

const rows = Object.entries(REPAIRS).flatMap(([proposer, each]) =>
  each.map(([slow, repaired, kind, options]) => ({ proposer, slow, repaired, kind, options })),
);

describe('rewrite', () => {
  it('has a case for every proposer', () => {
    expect(Object.keys(REPAIRS)).toEqual(proposers.map(({ name }) => name));
  });

  it.each(rows)('$proposer: $slow to $repaired ($kind)', ({ proposer, slow, repaired, kind, options }) => {
    const offers = rewrite(slow.source, slow.flags, options);
    expect(offers.map(({ source, flags }) => `/${source}/${flags}`)).toContain(String(repaired));
    const offer = offers.find(({ source, flags }) => source === repaired.source && flags === repaired.flags)!;
    expect(offer.steps.at(-1)).toBe(proposer);
    expect(offer.equivalent).toBe(kind !== 'differs');
    expect(offer.readable).toBe(kind !== 'proved, hard to read');
    expect(offer.analysis.verdict).toBe('safe');

    const use = options?.use ?? defaultUse(slow.flags);
    for (const each of offers) {
      expect(applyEdits(slow.source, each.edits)).toBe(each.source);
      expect(patternOf(each).groupNames).toEqual(patternOf(slow).groupNames);
      expect(analyze(each.source, each.flags, options).verdict).toBe(each.analysis.verdict);
      if (each.equivalent !== false) continue;
      expect(observer(each, use)(each.counterexample)).not.toBe(observer(slow, use)(each.counterexample));
    }
  });

  it('ranks plain and proved, then plain, then proved but hard to read', () => {
    const kinds = ({ source }: RegExp) => rewrite(source).map(({ equivalent, readable }) => [readable, equivalent]);
    expect(kinds(/^\s+(.+?)\}/)).toEqual([
      [true, true],
      [true, false],
    ]);
    expect(kinds(/\[[^\]]*\]/)).toEqual([
      [true, false],
      [false, true],
    ]);
  });

  it('offers a proved edit that only lowers the degree where nothing plain is safe', () => {
    expect(rewrite('^(a+)+[ab]*(x+)\\2y*\\2z').at(-1)).toMatchObject({
      equivalent: true,
      description: expect.stringContaining('still slow'),
    });
  });

  it.each([
    [/,.*$/, '\n\r\u2028\u2029'],
    [/^(.*)=(.*)$/, '\n\r\u2028\u2029'],
    [/"(?:\\.|[^"\\])*"/, '\\'],
    [/[A-Za-z_]\w*"/, '0123456789'],
    // True of `(` as well, and of no use.
    [/\([^)]*\)/, undefined],
  ])('names the characters without which the first offer for %s is the same', (slow, chars) => {
    expect(rewrite(slow.source)[0].equivalent).toBe(false);
    expect(rewrite(slow.source)[0].sameWithout).toBe(chars);
  });

  it('bounds a loop only where nothing else is safe, says what that breaks, and leaves room for prose', () => {
    for (const slow of [/ .*$/, /(?:[^\\]|\\.)*?'''/, /<%.*?%>/]) {
      for (const lookbehind of [true, false]) {
        expect(rewrite(slow.source, '', { lookbehind }).flatMap(({ steps }) => steps)).not.toContain('bound-loop');
      }
    }
    expect(rewrite('\\w.*!', '', { lookbehind: false })[0]).toMatchObject({
      source: '\\w.{0,1000}!',
      effect: expect.stringMatching(/more than 1000 .* a redaction can let it through/),
    });
  });

  it.each([/\/\/\S+:(\S+)@/, /^(?:a*)[ab]*$/, /^x(?:\s*)\s*y/, /key .+?; (.+?)\).+? end/, /(?:[^"]*)"x/g])(
    'leaves no litter in the rewrites of %s',
    ({ source, flags }) => {
      const offers = rewrite(source, flags);
      expect(offers.length).toBeGreaterThan(0);
      for (const offer of offers)
        expect(offer.source).not.toMatch(/\(\?:\)|\(\?![^()]*\)\(\?!|\(\?!\[\^[^\]]*\]\)|\(\?<=\^\|/);
    },
  );

  it('edits only where it must', () => {
    expect(rewrite('(?<end>[\\x20\\t]{2,})\\u000a')[0].edits).toEqual([{ start: 0, end: 0, text: '(?<![\\x20\\t])' }]);
  });

  it('adds no lookbehind where that is ruled out', () => {
    for (const source of [';+$', '<%.*?%>', '"(?:\\\\.|[^"\\\\])*"', '^.+rv:.+;']) {
      const offers = rewrite(source, '', { lookbehind: false });
      expect(offers[0].analysis.verdict).toBe('safe');
      expect(offers.filter((offer) => offer.source.includes('(?<'))).toEqual([]);
    }
    expect(rewrite('^.(?<=a)\\d+\\.?\\d*$', '', { lookbehind: false })[0].source).toBe('^.(?<=a)\\d+(?:\\.\\d*)?$');
  });

  it('does not call a guard the same where the caller sets lastIndex', () => {
    expect(rewrite('\\s+$', 'g')[0]).toMatchObject({ equivalent: true });
    expect(rewrite('\\s+$', 'g', { anyStart: true })[0]).toMatchObject({ equivalent: false, startIndex: 1 });
    expect(rewrite('\\d+\\.?\\d*$', 'y', { anyStart: true })[0]).toMatchObject({ equivalent: true });
  });

  it.each([
    [/droid.+; tv/, 'my droid 9 deluxe; tv'],
    [/[a-z].*->/, '1 and 2 -> 3'],
    [/([^*]|^)\B\*(\S[^]*?)\*\B/g, 'some *bold text* here'],
    [/ ([\w ]+) miui/, '; redmi note 9 miui'],
    [/\bcore\/([\w.]+).+end/, 'the core/1.25 at the end'],
    [/(?=[^]*"$)\\./, 'say \\n"'],
  ])('offers nothing that guts %s', (slow, text) => {
    const offers = rewrite(slow.source, slow.flags);
    expect(offers.length).toBeGreaterThan(0);
    for (const offer of offers) expect(observer(offer, 'exec')(text), offer.source).toBe(observer(slow, 'exec')(text));
  });

  it.each([
    [/^[a-z]+(?:[a-z-]*[a-z]+)?$/, 'a-b'],
    [/^(?:[a-z]+(?:[a-z-]*[a-z])*\.)+[a-z]{2}$/, 'a-b.de'],
  ])('puts no guard into %s that forbids what must stand beside it', (slow, text) => {
    for (const { source } of rewrite(slow.source)) expect(text).toMatch(new RegExp(source));
  });

  it('keeps the later matches on a line', () => {
    for (const { source, flags } of rewrite('(.*?)<\\w+>', 'g')) {
      expect('a <b> c <d>'.match(new RegExp(source, flags)), source).toHaveLength(2);
    }
  });

  it.each([
    [/<b(.*?\s*?)<\/b>/, 'exec', expect.stringContaining('a line break is no longer allowed')],
    [/\[(?:\[[^\]]*]|[^[\]])*]!/, 'exec', expect.stringContaining('allows `[` in fewer places')],
    [/<.*>/, 'test', undefined],
    [/^(.*)=(.*)$/, 'exec', '`[^=]` also matches a line break, unlike `.`'],
    [/^.+=.+$/, 'test', expect.stringMatching(/no longer hold `=`, and .* also matches a line break/)],
  ] as const)('states no effect but the real one of the plain offer for %s', ({ source }, use, effect) => {
    const offers = rewrite(source, '', { use });
    expect((offers.findLast(({ readable }) => readable) ?? offers[0]).effect).toEqual(effect);
  });

  it('keeps a backreference apart from a digit that comes to stand beside it', () => {
    expect(rewrite('^(a)\\1b*0?[b0]*$')[0]).toMatchObject({ source: '^(a)\\1(?:)0?[b0]*$', equivalent: true });
  });

  it('gives nothing for a pattern that is safe or undecided', () => {
    expect(rewrite('^\\d+$')).toEqual([]);
    expect(rewrite('\\s+x', 'y')).toEqual([]);
    expect(rewrite(`${'('.repeat(300)}a+${')+'.repeat(300)}$`)).toEqual([]);
  });

  it('throws a SyntaxError for an invalid pattern', () => {
    expect(() => rewrite('(a+')).toThrow(SyntaxError);
  });

  it('gives the same answer each time', () => {
    expect(rewrite('<a.*?href=".*?"', 'gi')).toEqual(rewrite('<a.*?href=".*?"', 'gi'));
  });
});
