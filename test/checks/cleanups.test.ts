import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checks } from '../../src/checks/index.js';
import { applyEdits } from '../../src/pattern/edits.js';
import { syntaxErrorOf } from '../../src/sources/site.js';
import { extract } from '../../src/sources/extract.js';
import { differOnV8, textsOver } from '../prover/pairs.js';
import { linterFor } from '../rules/lint.js';
import { sitesIn } from './sites.js';

const cleanups = checks.filter(({ kind }) => kind === 'cleanup');
const levels = (ids, options = {}) => ({
  rules: Object.fromEntries(ids.map((id) => [`regex-audit/${id}`, options[id] ? ['error', options[id]] : 'error'])),
});
const allCleanups = linterFor(levels(cleanups.map(({ id }) => id)));
const use = (regex) => `text.replace(${regex}, change);`;
const r = String.raw;

/** Each row is a regex, and what the fix makes of it. A row of one is not reported. */
function table(id, rows, options?) {
  const { lint, fix } = linterFor(levels([id], { [id]: options }));
  test.each(rows)('%s', (before, after) => {
    if (typeof after === 'string') expect(fix(use(before))).toBe(use(after));
    else expect(lint(use(before))).toEqual([]);
  });
}

const problemsOf = (id, code) =>
  sitesIn(code).flatMap((site) => checks.find((check) => check.id === id)!.run(site, {}));

async function fixedIn(path, text, id) {
  const extraction = await extract(path, text);
  if (!extraction.ok) throw new Error(extraction.reason);
  const problems = extraction.sites.flatMap((site) => checks.find((check) => check.id === id)!.run(site, {}));
  return applyEdits(
    text,
    problems.flatMap((problem) => problem.offers().find(({ automatic }) => automatic)?.edits ?? []),
  );
}

describe('prefer-any-char', () => {
  table('prefer-any-char', [
    [r`/a[\s\S]b[\D\d]c[\w\W]/`, '/a[^]b[^]c[^]/'],
    [r`/^(?:\s|\S)+/`, '/^[^]+/'],
    [r`/^(?<last>.|[\s\S])+/`, '/^(?<last>[^])+/'],
    [r`/[\0-\uffff]/`, '/[^]/'],
    [r`/[\0-\uffff]/u`],
    [r`/(?:.|\n)/`],
    [r`/[^\s\S]/`],
    [r`/^[\d\D]+/v`, r`/^[\s\S]+/v`],
    [r`/^[\s\S]+/v`],
    [r`/[\q{ab}\s\S]/v`],
  ]);
  describe('with [\\s\\S]', () => {
    table('prefer-any-char', [[r`/[^][\S\s]/`, r`/[\s\S][\s\S]/`], ['/./s']], { anyChar: r`[\s\S]` });
  });
  describe('with dotAll', () => {
    table('prefer-any-char', [['/a[^]/gy', '/a./gsy'], ['/.[^]/s', '/../s'], ['/.[^]/'], [r`/(?:.|\s)/`, '/./s']], {
      anyChar: 'dotAll',
    });
  });
});

describe('prefer-non-space', () => {
  table('prefer-non-space', [['/[^ ]/'], ['/[^ ]?/'], ['/[^ ,]+/'], ['/[ ]+/'], ['/[^ ]+/', '/[^ ]+/']]);

  test('names an input that differs', () => {
    const [problem] = problemsOf('prefer-non-space', use('/=[^ ]+/'));
    expect(problem.message).toContain(r`changes the result on '=\n'`);
    expect(problem.offers()).toMatchObject([{ automatic: false, rewrite: { source: r`=\S+`, equivalent: false } }]);
  });

  test('is no automatic fix even where the use cannot tell', () => {
    const [problem] = problemsOf('prefer-non-space', '/=[^ ]*/.test(text)');
    expect(problem.offers()).toMatchObject([{ automatic: false, rewrite: { equivalent: true } }]);
  });
});

describe('escape-literal-braces', () => {
  table('escape-literal-braces', [
    ['/^{{x}}{2}/', r`/^\{\{x\}\}{2}/`],
    ['/^{+a{1,2}/', r`/^\{+a{1,2}/`],
    [r`/\{[{}]\}a{2}/`],
    [r`/\p{L}\u{1F600}/u`],
  ]);

  test.each([
    ['/a{,5}/', '{,5} is not a count'],
    ['/a{1, 5}/', '{1, 5} is not a count'],
    [r`/\p{L}/`, r`Without the u flag, \p{L} matches the text p{L}`],
    [r`/\u{1F600}/`, 'Without the u flag'],
  ])('does not hide the mistake in %s', (regex, message) => {
    const [problem] = problemsOf('escape-literal-braces', use(regex));
    expect(problem.message).toContain(message);
    expect(problem.offers()).toMatchObject([{ automatic: false }]);
  });
});

describe('no-useless-flag', () => {
  table('no-useless-flag', [
    [r`/\d/gimsuy`, r`/\d/guy`],
    [r`/[.^$]\.\$/ms`, r`/[.^$]\.\$/`],
    [r`/\w\b[a-zA-Z]/i`, r`/\w\b[a-zA-Z]/`],
    ['/^a./ims'],
    ['/^.*x/m'],
    [r`/(.)\1/i`],
    ['/é/i'],
    // With u, the Kelvin sign folds to k and the long s to s.
    [r`/\w/iu`],
    [r`/\b/iu`],
    ['/[kK]/iu'],
    ['/[sS]/iv'],
    ['/[kK][sS]/i', '/[kK][sS]/'],
    [r`/\u212a/iu`],
    [r`/\u212a\u017f/i`, r`/\u212a\u017f/`],
  ]);
});

describe('simplify', () => {
  table('simplify', [
    ['/[0-9][^0-9][a-zA-Z0-9_]/', r`/\d\D\w/`],
    [r`/[\d][^\s][x][\.]/`, r`/\d\Sx\./`],
    [r`/[\w\d_-][\s\n,]/`, r`/[\w-][\s,]/`],
    [r`/a\:\-b[\.\+]/`, '/a:-b[.+]/'],
    ['/^a{0,1}b{1,}?c{0,}d{3,3}e{1}/', '/^a?b+?c*d{3}e/'],
    [r`/\d\d*x[a-f][a-f]*/y`, r`/\d+x[a-f]+/y`],
    [r`/^(?:\d)+(?:a+)((?:ab|cd))/`, r`/^\d+a+(ab|cd)/`],
    [r`/(?:\+|-|\^)(a|b|\d)/`, r`/[+^-]([ab\d])/`],
    ['/(a|b)/'],
    ['/(jpg|png|jpg)$/', '/(jpg|png)$/'],
    ['/^(?:(?:[0-9]){1,}){1}/', r`/^\d+/`],
    ['/[ ][.][-]/'],
    ['/[1-9][0-9]/'],
    ['/[0-9a-f]www(?:ab)class*/'],
    [r`/[http][\w&amp;][\.|,|;]/`],
    [r`/<\!\-\-<\/script\>/`],
    ['/(?:)/'],
    ['/(?:a+)?b/y'],
  ]);

  test('loads regexp-tree only when it has a question for it', () => {
    const script = `
      const { default: plugin } = await import('./dist/rules/index.js');
      const { simplifications } = await import('./dist/src/rewrite/cleanups/simplify/index.js');
      const { cache } = (await import('node:module')).createRequire(process.cwd() + '/');
      const isLoaded = () => Object.keys(cache).some((path) => path.includes('regexp-tree'));
      const before = isLoaded();
      simplifications({ source: '[0-9]', flags: '' });
      console.log('simplify' in plugin.rules, before, isLoaded());`;
    const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' });
    expect(output.trim()).toBe('true false true');
  }, 30_000);
});

describe('the ways in which a fix can break code', () => {
  test.each([
    ['a slash stays in its class', '/a[/]b/', '/a[/]b/'],
    ['a slash keeps its escape', r`/a[\/]b/`, r`/a\/b/`],
    ['a digit does not join a backreference', r`/(a)\1[0](?:1)/`, r`/(a)\1[0]1/`],
    ['nor when a count goes', r`/(a)\1{1}0/`, r`/(a)\1{1}0/`],
    ['a digit does not join a null', r`/\0[1]/`, r`/\0[1]/`],
    ['nor an unfinished escape', r`/\x4[1]\c(?:a)/`, r`/\x4[1]\c(?:a)/`],
    ['a hyphen does not become a range', '/(?:a|-|z)/', '/[az-]/'],
    ['nor when a member goes', r`/[+\d-x\w]/`, r`/[+\d-x\w]/`],
    ['a caret does not come first', r`/(?:\^|a)/`, '/[a^]/'],
    ['nor when the member before it goes', r`/[_^\w]/`, r`/[_^\w]/`],
    ['a bracket does not close the class', '/(?:a|])/', r`/[a\]]/`],
    ['a backspace does not become a boundary', r`/[\b]/`, r`/[\b]/`],
    ['braces do not become a count', r`/a{[1]}/`, r`/a\{1\}/`],
    ['nor when a comma loses its escape', r`/a{1\,2}/`, r`/a\{1,2\}/`],
    ['a count does not become lazy', '/a(?:b{2})?/', '/a(?:b{2})?/'],
    ['surrogates do not fuse', r`/\ud83d(?:\ude00)/u`, r`/\ud83d(?:\ude00)/u`],
    ['a capture stays', '/(,|;|:)(a){1}(b)|(b)/', '/([,;:])(a)(b)|(b)/'],
    ['a repeated alternative keeps its capture', '/(a)|(a)/', '/(a)|(a)/'],
  ])('%s', (_, before, after) => {
    expect(allCleanups.fix(use(before))).toBe(use(after));
  });

  test('a digit stays inside braces that are text, without the rule that escapes them', () => {
    expect(linterFor(levels(['simplify'])).fix(use(r`/a{[1]}b{1\,2}/`))).toBe(use(r`/a{[1]}b{1\,2}/`));
  });

  test.each([
    'const digit = /\\d/m; log(digit.flags, digit.test(text));',
    'const digit = /[0-9]/m; log(digit.source);',
    'const tag = /{name}/; log(String(tag));',
    'export const digit = /\\d/m;',
  ])('text and flags that other code reads stay: %s', (code) => {
    expect(allCleanups.fix(code)).toBe(code);
  });

  test('a string gets its escapes', () => {
    const code = (pattern, flags) => `new RegExp('${pattern}', '${flags}').exec(text);`;
    expect(allCleanups.fix(code(r`^{[0-9]}[\\s\\S]`, 'gm'))).toBe(code(r`^\\{\\d\\}[^]`, 'gm'));
  });

  test('brackets round an inserted part stay', () => {
    const code = "const sign = '-'; new RegExp(`^(?:${sign})?x`).exec(text);";
    expect(allCleanups.lint(code)).toEqual([]);
  });
});

describe('in other kinds of file', () => {
  test('a pattern attribute keeps the brackets that the browser adds', async () => {
    expect(await fixedIn('a.html', '<input pattern="[0-9]{1,}">', 'simplify')).toBe(r`<input pattern="\d+">`);
  });

  test('a schema keeps to what other engines read alike', async () => {
    const schema = (pattern) => JSON.stringify({ $schema: 'https://json-schema.org/draft/2020-12/schema', pattern });
    expect(await fixedIn('a.json', schema('^[0-9]{1,}'), 'simplify')).toBe(schema('^[0-9]+'));
    expect(await fixedIn('a.json', schema(r`^[\d\D]`), 'prefer-any-char')).toBe(schema(r`^[\s\S]`));
  });
});

describe('together', () => {
  const everything = linterFor(levels(checks.map(({ id }) => id)));

  test('they catch what a reviewer of a directive parser would', () => {
    const code = use(r`/^{@note\s(\w+)}([\s\S]+?){@end}/`) + use('/--name=([^ ]+)/m');
    expect(new Set(allCleanups.lint(code).map(({ ruleId }) => ruleId!.split('/')[1]))).toEqual(
      new Set(['escape-literal-braces', 'prefer-any-char', 'prefer-non-space', 'no-useless-flag']),
    );
    expect(allCleanups.fix(code)).toBe(use(r`/^\{@note\s(\w+)\}([^]+?)\{@end\}/`) + use('/--name=([^ ]+)/'));
  });

  const atom = fc.constantFrom(
    ...r`a 1 , - \- \, { } [1] [0-9] [\s\S] [\w\d] [\.,] \d \s . (?:a) (a|,) (?:\s|.) (?:a|a) (?:\d+) \1 \0`.split(' '),
  );
  const count = fc.constantFrom('', '', '', '', '*', '+', '{1}', '{0,1}', '{1,}');
  const regexes = fc
    .tuple(fc.array(fc.tuple(atom, count), { minLength: 1, maxLength: 5 }), fc.constantFrom('', 'g', 'im', 'gs'))
    .map(([parts, flags]) => `/${parts.flat().join('')}/${flags}`)
    .filter((literal) => syntaxErrorOf({ source: literal.split('/')[1], flags: '' }) === undefined);
  const inputs = textsOver(['a', '1', ',', '\n', '{', '}'], 4);

  test('with the safety fixes, they keep behaviour on V8, and a second pass changes nothing', () => {
    let changed = 0;
    const property = fc.property(regexes, (literal) => {
      const fixed = everything.fix(use(literal));
      expect(everything.lint(fixed).filter(({ fix }) => fix)).toEqual([]);
      if (fixed !== use(literal)) changed++;
      const differ = differOnV8(sitesIn(use(literal))[0], sitesIn(fixed)[0]);
      expect(inputs.find((text) => differ(text))).toBeUndefined();
    });
    const numRuns = Number(process.env.PROVER_RUNS ?? 60);
    fc.assert(property, { seed: 1, numRuns });
    expect(changed).toBeGreaterThan(numRuns / 2);
  }, 600_000);
});
