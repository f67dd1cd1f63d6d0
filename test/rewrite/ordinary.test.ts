import { describe, expect, it } from 'vitest';
import { defaultUse } from '../../src/pattern/types.js';
import { rewrite } from '../../src/rewrite/rewrite.js';
import { observer } from '../prover/on-v8.js';

const offersFor = ({ source, flags }: RegExp) => rewrite(source, flags);
const outcome = (regex: { source: string; flags: string }, text: string) =>
  observer(regex, defaultUse(regex.flags))(text);

const DOC_COMMENT = `  {@template widget.build}
  Builds it. See {@macro widget.other} and [Widget.key].

  \`\`\`dart
  void main() { run(() { print('\${a}'); }); }
  \`\`\`
  {@endtemplate}
  {@template second}More {text}.{@endtemplate}
`;

describe('the first offer', () => {
  it.each([
    [/^\s*#[^\n]+/gm, '# one\n  # two\ntitle: a\n# three'],
    [/^\s*[-*] /gm, '- one\n\n  - two\n- three'],
    [/ *\{@template\s+(.+?)\}([\s\S]+?)\{@endtemplate\} *(\n?)/g, DOC_COMMENT],
    [/ *\{@template\s+(\S.*?)\}([^]+?)\{@endtemplate\} *(\n?)/, DOC_COMMENT],
    [/^at (.*?):(\d+)(.*)$/, 'at https://example.test:8443/a.js:4'],
    [/\((.+)\)/, 'at run (D:\\Tools (old)\\a.js:1:2)'],
    [/\{[\s\S]*\}/, 'Here it is: {"user": {"name": {"first": "A"}}} Enjoy!'],
    [/url\(([^)]*)\)/g, 'url(photo(1).png)'],
    [/\[(.+?)\]\(/g, '[the argv[1] field](a.md)'],
    [/~~~\n([\s\S]+?)\n~~~$/gm, `~~~\n${'const a = 1;\n'.repeat(200)}~~~`],
    [/\/\*[^*]*\*+([^/*][^*]*\*+)*\//g, '/**\n * Reads lib/*.js\n */ a { }'],
    [/<td>(.*?)<\/td>/g, '<td><i>a</i></td><td>b</td>'],
    [/^> ?[\s\S]*?\n\n/gm, '> one\n> two\n\ntext'],
    [/(^|@)\S+:\d+/, 'at load@https://example.test/a.js:4'],
    [/\[\^.+?\](: .*$)?/g, 'a[^1]\n\n[^1]: note\nmore'],
    [/\[([^\]]+)\]\(/g, '[![build](badge.svg)](ci)'],
    [/.*$/, 'first line\nlast line'],
    [/(\s+)(#.*)/g, 'a # one \n  # two'],
    [/url\s*\((.*?)\)/g, 'url(icons/url-bar.png)'],
    [/^.+<.+>$/, 'Array<Map<K, Set<V>>>'],
    [/^(\/?)([^]*?)([^/]*)\/*$/, '/'],
    [/([a-z][\w-]*)=/, 'run --dry-run=1'],
    [/ *<(\w+)> */g, '<a> <b>  <c>'],
  ])('for %s keeps what the pattern is for', (slow, text) => {
    expect(text).toMatch(slow);
    expect(outcome(offersFor(slow)[0], text)).toBe(outcome(slow, text));
  });
});

it('ranks what breaks ordinary text below a proof that is hard to read, and shows that text', () => {
  expect(offersFor(/\((.+)\)/)).toMatchObject([
    { equivalent: true, readable: false },
    { readable: true, breaks: true, counterexample: '(C:\\Program Files (x86)\\app)', difference: 'other' },
  ]);
});

it('does not hold against a rewrite the text that the original gets wrong too', () => {
  expect(offersFor(/<.*?>/g)[0]).toMatchObject({ source: '<[^<>\\n]*>', counterexample: '<text <text>' });
  expect(offersFor(/<.*?>/g)[0].breaks).toBeUndefined();
});

it('offers nothing that matches on the first line alone', () => {
  for (const slow of [/^\s*#[^\n]+/gm, /^\s*[>*]/gm, /^\s*#(.*)/m]) {
    for (const { source, flags } of offersFor(slow)) expect('text\n#a\n> b', source).toMatch(new RegExp(source, flags));
  }
});

it('counts the blank lines above a match only where a replacement would have removed them for good', () => {
  const plainFor = (slow: RegExp) => offersFor(slow).find(({ source }) => source.startsWith('^[ \\t]*'))!;
  expect([/^\s*#.*/gm, /^\s*-/m, /^\s*-/gm].map((slow) => plainFor(slow).breaks)).toEqual([undefined, undefined, true]);
});

it('takes a bound for harmful where everyday text is longer', () => {
  const boundFor = (source: string) =>
    rewrite(source, '', { lookbehind: false }).find(({ steps }) => steps.includes('bound-loop'));
  expect(boundFor('(\\w+)~([^]+?)\\1!')).toMatchObject({
    breaks: true,
    counterexample: expect.stringContaining('word '.repeat(55)),
  });
  expect(boundFor(';+$')).toMatchObject({ equivalent: false });
  expect(boundFor(';+$')!.breaks).toBeUndefined();
});

const WORDED = [
  /\{@macro\s+(.+?)\}(.*?)!/g,
  /^(#+) *(.+?) *#*\n/gm,
  /key .+?; (.+?)\).+? end/,
  /\[(.*?)\]\((.*?)\)/g,
  /<a\s+(.+?)>(.*?)<\/a>/g,
  /[^\\](?=\s*$)/,
  /"(?:\\.|[^"\\])*"/g,
];

it.each(WORDED)('words the offers for %s in its own terms, with an example that can be read and is true', (slow) => {
  const offers = offersFor(slow).filter((offer) => offer.equivalent === false);
  expect(offers.length).toBeGreaterThan(0);
  for (const offer of offers) {
    for (const [, loop] of `${offer.description} ${offer.effect}`.matchAll(/`([^`…]*[*+]\??)`/g)) {
      expect(`${slow.source} ${offer.source}`).toContain(loop);
    }
    expect(offer.counterexample).toMatch(/^[ -~\t\r\né]+$/);
    const [before, after] = [slow, new RegExp(offer.source, offer.flags)].map((regex) =>
      regex.global ? [...offer.counterexample.matchAll(regex)].length : Number(regex.test(offer.counterexample)),
    );
    const difference = after === before ? 'other' : after > before ? 'more' : after > 0 ? 'fewer' : 'none';
    expect(offer.difference).toBe(difference);
  }
});

it('states first the effect that its example shows', () => {
  const offer = offersFor(/\{@macro\s+([^}]+)\}/)[0];
  expect(offer).toMatchObject({
    steps: ['hand-over', 'stay-in-pair'],
    counterexample: expect.stringMatching(/\{@macro.*\{@macro/),
    effect: expect.stringMatching(/^the text inside `\{…\}` can no longer hold `\{`, and /),
  });
});
