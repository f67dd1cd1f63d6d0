// V8 runs the code before and after. They must agree, except on the inputs that the offer's summary speaks of.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyEdits } from '../../../src/pattern/edits.js';
import { safetyProblemsIn } from '../sites.js';

const pick = fc.constantFrom;
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(''));
const lit = fc.constant;

const run = pick('\\s+', '\\s+', '\\s*', '\\s\\s*', '(\\s+)', '[^\\S]+', '\\s+?', '\\s{2,}', '[ \\t]+', ' *', '\\W+');
const [start, end] = [joined(lit('^'), run), joined(run, lit('$'))];
const ends = fc.oneof(end, joined(start, lit('|'), end), joined(end, lit('|'), start));
const strip = (pattern: fc.Arbitrary<string>, flags: string[]) =>
  joined(lit('.replace(/'), pattern, lit('/'), pick(...flags), lit(", '')"));
const body = joined(pick('.', '[^]', '[^>]', '[^>\\n]'), pick('*?', '+?', '*', '+'));
const pair = joined(lit('/'), pick('<', '<%', '>'), fc.oneof(body, joined(lit('('), body, lit(')'))), pick('>', '%>'));

const calls = fc.oneof(
  joined(lit('s'), strip(ends, ['', 'g', 'g', 'gu', 'gm', 'm', 'gy'])),
  joined(lit('s'), strip(start, ['', 'g', 'm']), strip(end, ['', 'g'])),
  joined(lit('s.replace(/^'), pick('\\s*', '\\s+', ''), pick('([^]*?)', '(.*?)', '([^]+?)'), lit("\\s*$/, '$1')")),
  joined(
    lit('s.split(/'),
    pick('\\s*', ' *', '\\s+'),
    pick('<', '[<>]', '<%', '(<)'),
    pick('\\s*', ' *', ''),
    lit('/)'),
  ),
  joined(
    lit('s.replace('),
    pair,
    pick("/g, '-')", '/g, (all, inner) => `(${all}${inner})`)', '/g, (all) => all.length)'),
  ),
  joined(lit('s.match('), pair, lit('/)')),
  joined(pair, lit('/.test(s)')),
);

const units = [' ', ' ', 'a', 'a', '<', '>', '%', '\n', '\t', '\r', '\u2028', '\ufeff', '\u180e', '\xa0', '\x85'];
const TEXTS = [units, units.slice(0, 8), units.slice(2, 7)].flatMap((alphabet) =>
  fc.sample(fc.string({ unit: pick(...alphabet), maxLength: 8, size: 'max' }), { seed: 1, numRuns: 250 }),
);

/** Each change that a summary can name, with the inputs that it covers. */
const EXCUSES: [string, RegExp][] = [
  ['every kind of white space', /[^\S ]/],
  ['a line break inside', /[\n\r\u2028]/],
  ['reach over a line break', /[\n\r\u2028]/],
  ['blank lines', /^\n|\n$|\n\s*\n/],
  ['blank lines', /^\s+\n|\n\s+$/],
  ["only '\\n' ends a line", /[\r\u2028]/],
  ['two ends of the whole text', /^\s|\s$/],
  ['after a separator', /[<>%]\s/],
  ['nothing in it', /[<>]%{0,2}>/],
];

it('no code fix differs on an input that its summary does not mention', () => {
  const seen: Record<string, number> = {};
  const property = fc.property(calls, (call) => {
    const code = `function run(value) { const s = String(value); return ${call}; }`;
    const offer = safetyProblemsIn(code)
      .flatMap((problem) => problem.offers('quick'))
      .find(({ rewrite }) => rewrite.code);
    if (!offer) return;
    const kind = offer.automatic ? 'automatic' : offer.rewrite.steps[0];
    seen[kind] = (seen[kind] ?? 0) + 1;
    const [before, after] = [code, applyEdits(code, offer.edits!)].map((text) =>
      new Function(`${text}\nreturn run;`)(),
    );
    const excuses = offer.automatic ? [] : EXCUSES.filter(([words]) => offer.summary.toLowerCase().includes(words));
    const refutation = TEXTS.find(
      (text) =>
        !excuses.some(([, inputs]) => inputs.test(text)) &&
        JSON.stringify(before(text)) !== JSON.stringify(after(text)),
    );
    expect(refutation, offer.summary).toBeUndefined();
  });
  fc.assert(property, { seed: Number(process.env.PROVER_SEED ?? 7), numRuns: Number(process.env.PROVER_RUNS ?? 350) });
  for (const kind of ['automatic', 'trim', 'trim-lines', 'split-then-trim', 'index-of', 'step-back']) {
    expect(seen[kind], kind).toBeGreaterThan(1);
  }
});
