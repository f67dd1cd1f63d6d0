import { describe, expect, it } from 'vitest';
import { analyze } from '../../src/analysis/analyze.js';
import { attackString } from '../../src/analysis/attack.js';
import { confirmAttack } from '../../src/analysis/confirm.js';
import { isSlow } from '../../src/analysis/types.js';
import { attackExpression } from '../../src/checks/wording.js';
import { stalls, stepCounter } from './steps.js';

function analyzeLiteral(literal, options) {
  const end = literal.lastIndexOf('/');
  return analyze(literal.slice(1, end), literal.slice(end + 1), options);
}

function summaryOf(analysis) {
  if (analysis.verdict !== 'polynomial') return analysis.verdict;
  return `${analysis.cause} ${analysis.degree}${analysis.attack.repeat ? ' over all matches' : ''}`;
}

/** Each line is a literal, two or more spaces, and the verdict. */
function table(strings) {
  const rows = strings.raw[0]
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/ {2,}(?=[a-z])/));
  it.each(rows)('%s is %s', (literal, expected) => expect(summaryOf(analyzeLiteral(literal))).toBe(expected));
}

describe('ambiguity', () => {
  table`
    /^(\d+,?)+;/                          exponential
    /^(?:\w|\d)*;/                        exponential
    /^(?:ab|a|ba)*;/                      exponential
    /^\d+(?:,\d+)*;/                      safe
    /^\d*\d*;/                            backtracking 2
    /^\d*\d*\d*\d*;/                      backtracking 4
    /^.*a.*b.*c;/                         backtracking 3
    /^a*a*-b*b*;/                         backtracking 3
    /\d*\d*;/                             backtracking 3
    /\d+;/                                scan 2
    /\d+;|^-a*a*;/                        backtracking 2
    /\/\*[^]*?\*\//                       scan 2
    /'[^']*'/                             safe
  `;
});

describe('the order in which the engine tries things', () => {
  table`
    /(\d+,?)+/                            safe
    /^(?:\d|\d)+?/                        safe
    /^(?:\d|\d)+?;/                       exponential
    /^(?:\d+|(\d+)+;)/                    safe
    /^(?:(\d+)+;|\d+)/                    exponential
    /[^]*(\d+)+;|/                        exponential
    /^(\d+)+[^]*$/                        safe
    /\w+(?:\s|$|\W)/                      safe
    /^(?:a?b?)*;/                         exponential
    /^(?:a|)*;/                           safe
    /^(?:(?:|)a)*;/                       exponential
  `;
});

describe('assertions', () => {
  table`
    /\b\d+;/                              safe
    /\B\d+;/                              scan 2
    /^\d+;/m                              safe
    /^[^;]+;/m                            scan 2
    /^(?:\w+\b\s?)+;/                     safe
    /(?<!\d)\d+;/                         safe
    /^(?:\d+(?!\d),?)+;/                  safe
    /(?=\d*;)/                            scan 2
    /^(?:(?=\d*;)\d)*;/                   backtracking 2
    /^(?!(\d+)+;)/                        exponential
    /^\d*-(?<=;\d*-)/                     safe
    /(?<=;\d*)1/                          scan 2
    /^\d*$(?<=;\d*\d*)/                   backtracking 2
    /\{\{(?<!\{\{.*?\{\{).*?\}\}/         safe
    /(?<!(?=\d)\w)\d+;/                   safe
    /(?=(?<!\d)\d)\d+;/                   safe
    /(?<=(?=\d*;)\d)1/                    scan 2
  `;
});

describe('backreferences', () => {
  table`
    /^([-/])\d+\1\d+$/                    safe
    /^(-|,)(?:\1|-)*;/                    exponential
    /^(-|,)(?:\1|\.)*;/                   safe
    /^(?<a>\w+) \k<a>$/                   safe
    /(\w+) \1/                            scan 2
    /^( *)#(?:\n\1 +\w+)*$/               safe
    /^(#+)\w.*?\1/                        backtracking 2
    /(\W)(?:(?!\1).)*\1/s                 unknown
    /(\d)\1{3,}/                          safe
    /^(?!.*(.)\1+)\w+$/                   safe
    /^(?:(?=(\d+,?))\1)+;/                safe
    /^(?:(?=(\d+?))\1|\d)+;/              exponential
    /^(?:\1\d|\d)+(a);/                   exponential
    /q(=*)<[^]*?>\1(?!=)/                 scan 2
    /^(?:(?<q>a)|(?<q>b))(?:\k<q>|a)+$/   exponential
  `;
});

describe('counted repeats', () => {
  table`
    /\d{1,500};/                          safe
    /\d{1,50000};/                        scan 2
    /^(?:\d|\d){12};/                     safe
    /^(?:\d|\d){30};/                     exponential
    /^(?:\d?){40};/                       exponential
    /^(?:\d+,?){1,4};/                    backtracking 4
    /^\d{1,100}\d{1,100};/                safe
    /\d{1,300}\d{1,300};/                 backtracking 3
    /^(?:\d{40},?){2000}$/                safe
    /<.{0,200}>\s*;/                      safe
    /^(?=.{0,80}$)\d*\d*;/                safe
  `;
});

describe('large counts as numbers', () => {
  table`
    /^\w{0,250}[a-z-][\w-]{0,250}(?:\.\w{0,250}[a-z-])*$/                  safe
    /^v*\d{1,256}-?(?:\d{0,256}[a-z-][\w-]{0,250}|\d{1,256})(?:\.\w+)*$/   safe
    /(?:^|\D)\d{1,16}(?:-\d{0,256}[a-z-][\w-]{0,250})?(?:$|\D)/g           safe
    /v*\d{1,256}\.\d{0,256}[a-z-][\w-]{0,250}/                             scan 2
    /\d{1,8000};/                                                          scan 2
    /<.{1,1000}>.{1,1000}<\//                                              backtracking 3
  `;
});

describe('a linear pattern with a large constant', () => {
  table`
    /(?:\d|\d){11};/                           safe
    /(?:\d|\d){12};/                           exponential
    /(?:\d|\d){15};/                           exponential
    /\d{1,70}\d{1,70};/                        safe
    /\d{1,100}\d{1,100};/                      backtracking 3
    /^\d{1,128}\d{1,128}\d{1,128}(?:\.a)*$/    backtracking 3
    /^(?:\d|\d){0,14}a*$/                      exponential
    /(?:|){14};/                               unknown
  `;

  it.each(['(?:\\d|\\d){12};', '\\d{1,100}\\d{1,100};', '^\\d{1,128}\\d{1,128}\\d{1,128}(?:\\.a)*$'])(
    'has an attack that stalls while it grows: %s',
    (source) => expect(stalls(stepCounter({ source, flags: '' })(analyze(source).attack), 256)).toBe(true),
  );

  it('has an attack that is short to write', () => {
    expect(attackExpression(analyze('(?:\\d|\\d){15};').attack)).toMatch(
      /^'1'\.repeat\(n\) \+ \([^()]+\(n\)\)\.repeat\(\d+\)$/,
    );
  });
});

describe('alternatives', () => {
  it('are settled one by one where their contexts would multiply', () => {
    const quoted = Array.from('abcdefghijklmnopqrst', (mark) => `${mark}{2}[^]*?${mark}{2}`);
    expect(analyze(quoted.join('|'), 'g').verdict).toBe('safe');
    expect(analyze([...quoted, '<[^>]*>'].join('|'), 'g')).toMatchObject({ verdict: 'polynomial', degree: 2 });
  });

  table`
    /\d+|(?:\d+)+;/                       safe
    /a|\d+;|b+/                           scan 2
  `;
});

describe('atomic groups', () => {
  table`
    /(?=(a+?)?)\1b/g                                   safe
    /^(?:(?=(\d+,?)\d?)\1)+;/                          safe
    /^(?:(?=(\d+,?))(\1))+;/                           safe
    /^(?:(?=(\d+,?))(?!0)\1)+;/                        safe
    /^(?:-(?=((?:\d*,?)*))\1)+;/                       safe
    /^(?:(?=(\d{1,64}))\1,?)+;/                        safe
    /^(?:(?=(?<x>\w+)|-)\k<x>\s?)+$/                   safe
    /^(["'])(?:(?=((?:(?!\1)[^\\])+|\\.))\2)*\1/       safe
    /^(?:(?=(\d+)?)\1,?)+;/                            exponential
  `;
});

describe('flags', () => {
  table`
    /\d*;|\d/                             safe
    /\d*;|\d/g                            scan 2 over all matches
    /\d*;|\d/gy                           scan 2 over all matches
    /\d*\d*;|\d/g                         backtracking 3 over all matches
    /\d+/g                                safe
    /\d(?=\d*)/g                          scan 2 over all matches
    /\d+;/y                               safe
    /^(?:é|É)+;/                          safe
    /^(?:é|É)+;/i                         exponential
    /^(?:s|\u017f)+;/i                    safe
    /^(?:s|\u017f)+;/iu                   exponential
    /^(?:.|\r)+;/s                        exponential
    /^(?:(?i:a)|A)+;/                     exponential
    /^(?-i:a|A)+;/i                       safe
    /^(?:(?s:.)|\n)+;/                    exponential
    /(?m:^)\s+;/                          scan 2
    /^(?:\p{sc=Greek}|\p{Nd})+;/u         safe
    /^(?:\p{sc=Greek}|\p{Ll})+;/u         exponential
    /^(?:[\p{L}--[a-z]]|a)+;/v            safe
    /^[\q{ab|abab}]+;/v                   exponential
    /\p{RGI_Emoji}/gv                     safe
    /\p{RGI_Emoji}+/gv                    safe
    /^\p{RGI_Emoji}{1,5}$/v               safe
    /^(?:\p{RGI_Emoji} )+$/v              safe
    /^[\p{RGI_Emoji}--\p{EMod}]+$/v       safe
    /^\p{RGI_Emoji}+$/v                   exponential
    /^\p{RGI_Emoji}{1,27}$/v              exponential
    /^[\p{N}\p{M}\p{RGI_Emoji}]+$/v       exponential
    /^[\d\p{M}\p{Emoji_Keycap_Sequence}]+$/v  exponential
    /\s*\p{RGI_Emoji}+/v                  scan 2
  `;

  it('counts a merged class of strings at what the engine pays for it', () => {
    expect(analyze(String.raw`\p{RGI_Emoji_Modifier_Sequence}{1,200};`, 'v').verdict).not.toBe('safe');
  });

  it('judges by the use that it is given', () => {
    expect(analyze('\\d*;|\\d', 'g', { use: 'test' }).verdict).toBe('safe');
    expect(analyze('\\d*;|\\d', 'g', { use: 'exec' }).verdict).toBe('safe');
    expect(analyze('\\d*;|\\d', '', { use: 'repeat' }).verdict).toBe('polynomial');
  });
});

describe('hotspots', () => {
  it.each([
    [String.raw`^id=(\d+,?)+;`, '    ^^^^^^^^'],
    [String.raw`^#\s+(.+?)!`, '  ^^^ ^^^'],
    [String.raw`url\([^)]*\)`, '     ^^^^^'],
    [String.raw`(?=\d*;)`, '   ^^^'],
    [String.raw`^(?:\d|\d){30};`, ' ^^^^^^^^^^^^^'],
  ])('of %s', (source, carets) => {
    const { hotspots } = analyze(source);
    const drawn = hotspots.reduce((line, { start, end }) => line.padEnd(start).padEnd(end, '^'), '');
    expect(drawn).toBe(carets);
  });
});

describe('attacks', () => {
  it('are as short as they can be written', () => {
    expect(analyze('url\\([^)]*\\)').attack).toEqual({ pumps: [{ prefix: '', pump: 'url(' }], suffix: '' });
    expect(analyze('\\s*\\s*;').attack).toEqual({ pumps: [{ prefix: '', pump: ' ' }], suffix: '' });
  });

  it('hold a wide character where V8 would skip the pattern on Latin-1 input', () => {
    expect(attackString(analyze('^(\\d+)+€').attack, 1)).toMatch(/[^\0-\xff]/);
  });

  it('hold the text that V8 looks for before it runs a lookaround', () => {
    expect(analyze('(?!.*;)key').attack.pumps[0].pump).toContain('key');
  });

  it('are not claimed where V8 never runs the slow lookaround on them', () => {
    for (const source of ['(?<!\\\\+)"', '(?<!,\\s*)(?:foo|bar)', '(?!\\s*;)-?[$%]']) {
      expect(analyze(source)).toEqual({ verdict: 'unknown', reason: expect.stringContaining('V8 skips it') });
    }
    for (const lead of ['^', 'a?', 'aaa']) expect(analyze(`${lead}(?!(a+)+$)b`).verdict).toBe('exponential');
    // A space has all the bits that word characters share.
    expect(analyze('(?<!,\\s*)\\w').verdict).toBe('polynomial');
    expect(analyze('(?<!,\\s*)\\d+$')).toMatchObject({ verdict: 'polynomial', hotspots: [{ start: 9, end: 12 }] });
  });

  it('are not sought where attempts from every start cost little', () => {
    expect(analyze('(\\d{1,256})\\.(\\d{1,256})\\.(\\d{1,256})', 'g').verdict).toBe('safe');
  });

  it('are found over all matches where the first attempt always ends the search', () => {
    for (const source of ['-*?^', '(?<=b*)']) expect(analyze(source, 'g').attack.repeat).toBe(true);
  });

  it('are not read off a count that only wobbles', () => {
    expect(analyze('\\s(a*?( {2}){1,3}\\s)+', 'g').verdict).toBe('safe');
    expect(analyze('[^a]{2,11}\\S{2}(?<=.+)|^\\WA*', 'g').degree).toBe(2);
    expect(analyze('(?:(\\s+[^]{2,})\\1+(?=\\S\\w{2,})){1,2}?b?', 'gy').degree).toBe(3);
    expect(analyze('(.[^b]{2,})\\1{2,}', 'g').degree).toBe(2);
  });

  it('from elsewhere count only if they grow', () => {
    const attack = { pumps: [{ prefix: '', pump: '7' }], suffix: '!' };
    expect(confirmAttack({ source: '^(\\d+)+$', flags: '' }, attack)?.verdict).toBe('exponential');
    expect(confirmAttack({ source: '\\d+$', flags: '' }, attack)).toMatchObject({ degree: 2, cause: 'scan' });
    expect(confirmAttack({ source: '^\\d+$', flags: '' }, attack)).toBeUndefined();
  });
});

describe('limits', () => {
  it.each([['('], ['a**'], ['\\p{Nope}', 'u'], ['a', 'x'], ['a', 'gg'], ['a', 'uv']])(
    '/%s/ %s is a SyntaxError',
    (source, flags) => {
      expect(() => analyze(source, flags)).toThrow(SyntaxError);
    },
  );

  it('refuses arguments of the wrong kind', () => {
    expect(() => analyze(/a/)).toThrow(/must be strings/);
    expect(() => analyze('a', '', { use: 'replace' })).toThrow(/use must be 'test', 'exec' or 'repeat'/);
  });

  it('names the limit that a pattern is past', () => {
    expect(analyze(`${'('.repeat(5000)}a${')'.repeat(5000)}`).reason).toMatch(/nested deeper than the limit of 250/);
    expect(analyze('a'.repeat(500_001)).reason).toMatch(/longer than the limit of 500000/);
    expect(analyze('(?:|){5000};').reason).toMatch(/counted repeat is over the limit of 3000/);
  });

  it('answers for very large patterns', () => {
    const words = Array.from({ length: 20_000 }, (_, i) => `w${i.toString(36)}`).join('|');
    expect(analyze(`\\b(?:${words})\\b`).verdict).toBe('safe');
    expect(analyze('^((a{999}){999}){999}$').verdict).toBe('safe');
    expect(analyze('^((a{1,999}){1,999}){1,999}$').verdict).toBe('exponential');
    expect(analyze('[ab]*a[ab]{60}(c+)+$').verdict).toBe('exponential');
    expect(isSlow(analyze('.*a'.repeat(400)))).toBe(true);
  });

  it('gives the same answer whatever it was asked before', () => {
    const first = analyze('[\\w-]+\\s*=\\s*.*;', 'i');
    for (let i = 0; i < 2500; i++) analyze(`[a${i}]`);
    expect(analyze('[\\w-]+\\s*=\\s*.*;', 'i')).toEqual(first);
  });
});
