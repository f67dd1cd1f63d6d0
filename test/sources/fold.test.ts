import fc from 'fast-check';
import { expect, it } from 'vitest';
import { syntaxErrorOf } from '../../src/sources/site.js';
import { withOxc } from './hosts.js';

const call = (receiver, method, ...args) =>
  fc.tuple(receiver, ...args).map(([object, ...rest]) => `(${object}).${method}(${rest.join(', ')})`);

const string = fc.constantFrom("''", "'a'", "' ab '", "'Ba/'", "'aab,b'", "'$&$1'", "'$`$$'", `"$'$02"`, "'$10$<a>$0'");
const regex = fc.constantFrom('/a/', '/(a)|(b)/g', '/a*/g', '/(?:)/gu', '/(b)?$/ig', '/a/gy');
const integer = fc.integer({ min: -3, max: 4 });

const { text } = fc.letrec((tie) => ({
  text: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'fold' },
    string,
    fc.tuple(tie('any'), tie('any'), tie('text')).map((operands) => `(${operands.join(' + ')})`),
    fc.tuple(tie('any'), tie('any')).map(([a, b]) => `\`\${${a}}-\${${b}}\``),
    call(tie('text'), 'replace', fc.oneof(string, regex), fc.oneof(tie('text'), fc.constant('(a, b) => a + b'))),
    call(tie('text'), 'replaceAll', string, tie('text')),
    call(tie('text'), 'slice', integer, integer),
    call(tie('text'), 'slice', integer),
    call(tie('text'), 'substring', integer, integer),
    call(tie('text'), 'concat', tie('any')),
    call(tie('text'), 'trim'),
    call(tie('list'), 'join', fc.oneof(string, fc.constant('undefined'))),
  ),
  list: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'fold' },
    fc.constant("['a', null, 0]"),
    fc.array(tie('any'), { maxLength: 2 }).map((items) => `[${items}]`),
    call(tie('text'), 'split', string),
    call(tie('list'), 'concat', tie('any')),
    call(tie('list'), 'filter', fc.constant('Boolean')),
    call(tie('list'), 'map', fc.constant("(x, i) => (typeof x === 'string' && x ? i + x : x ?? !x)")),
  ),
  any: fc.oneof(tie('text'), tie('list'), regex, fc.constantFrom('1', '-2', 'true', 'null', 'undefined')),
}));

it('folds generated expressions to what V8 computes', () => {
  let compared = 0;
  const property = fc.property(text, (code) => {
    const expected = new Function(`return ${code}`)();
    if (syntaxErrorOf({ source: expected, flags: '' })) return;
    const { sites, unknown } = withOxc(`RegExp(${code})`);
    expect([sites[0]?.source, unknown]).toEqual([expected, []]);
    compared++;
  });
  fc.assert(property, { seed: 11, numRuns: 1500 });
  expect(compared).toBeGreaterThan(1000);
});
