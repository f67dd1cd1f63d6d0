// Whatever arrives at a regex when a program runs must be on a way that is not `local`, and fit that way's shape.
import fc from 'fast-check';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { CARRIERS, type Holder } from './carriers.js';
import { faultsIn, outcomeOf } from './running.js';

/** The code that makes what is carried, and the code that uses it at the far end. */
const CARGOES: Record<string, [start: string, end: string]> = {
  text: ['const v = q;', 're.test(v);'],
  'a member': ['const v = { t: q };', 're.test(v.t);'],
  'an object that is changed': ['const box = { t: own }, v = box;', 'v.t = q; re.test(box.t);'],
  'a function': ['const v = (text) => re.test(text); v(own);', 'v(q);'],
  'the regex': ['const v = re;', 'v.test(q);'],
};

const INTO = { value: 'v', list: '[v]', record: '({ k: v })', map: "new Map([['k', v]])", set: 'new Set([v])' };
const OUT_OF = { value: 'v', list: 'v[0]', record: 'v.k', map: "v.get('k')", set: '[...v][0]' };

function programOf(cargo: string, steps: readonly string[]): string {
  const [start, end] = CARGOES[cargo];
  const code = [start, ...steps, end].map((each, at) => each.replace(/\bv\b/g, `v${Math.max(at - 1, 0)}`));
  return code.map((each, at) => (at > 0 && at <= steps.length ? `const v${at} = ${each};` : each)).join(' ');
}

/** Holders nest, and all are taken apart in the end. */
function chainOf(choices: readonly number[]): string[] {
  const open: Holder[] = [];
  const steps: string[] = [];
  const take = (choice: number, mayWrap: boolean): void => {
    const top = open.at(-1) ?? 'value';
    const rows = CARRIERS.filter(([from, to]) =>
      from === 'value' ? mayWrap : from === top && (mayWrap || to === 'value'),
    );
    const options = rows.flatMap(([from, to, all]) => all.map((code) => ({ from, to, code })));
    const { from, to, code } = options[choice % options.length];
    if (from !== 'value') open.pop();
    if (to !== 'value') open.push(to);
    steps.push(code);
  };
  for (const choice of choices) take(choice, true);
  while (open.length > 0) take(choices[open.length - 1] >> 8, false);
  return steps;
}

describe.each(Object.keys(CARGOES))('%s', (cargo) => {
  it('is seen behind each carrier', async () => {
    const singles = CARRIERS.flatMap(([from, to, all]) =>
      all.map((code) => programOf(cargo, [INTO[from], code, OUT_OF[to]])),
    );
    const faults = await faultsIn(singles);
    // Some carriers copy an object, or call a function.
    expect(faults.filter((fault) => cargo === 'text' || fault.startsWith('hidden'))).toEqual([]);
    expect(faults.length).toBeLessThan(singles.length / 20);
  });

  it('is seen behind chains of them', async () => {
    const numRuns = Number(process.env.FUZZ_RUNS ?? 150);
    let seen = 0;
    const property = fc.asyncProperty(
      fc.array(fc.noBias(fc.nat()), { minLength: 2, maxLength: 6 }),
      async (choices) => {
        const program = programOf(cargo, chainOf(choices));
        const outcome = await outcomeOf(program);
        expect(outcome, program).not.toBe('hidden');
        if (outcome === 'seen') seen++;
      },
    );
    await fc.assert(property, { seed: 19, numRuns, endOnFailure: true });
    expect(seen).toBeGreaterThan(numRuns * 0.8);
  });
});

it('sees a function behind each carrier as TypeScript compiles it for ES5', async () => {
  const compilerOptions = { target: ts.ScriptTarget.ES5, downlevelIteration: true, alwaysStrict: false };
  const singles = CARRIERS.flatMap(([from, to, all]) =>
    all
      .filter((code) => /class|function\*|await|\.\.\./.test(code))
      .map((code) => programOf('a function', [INTO[from], code, OUT_OF[to]])),
  );
  const faults = await faultsIn(singles, (code) => ts.transpileModule(code, { compilerOptions }).outputText);
  expect(faults.filter((fault) => fault.startsWith('hidden'))).toEqual([]);
  expect(faults.length).toBeLessThan(singles.length / 10);
});

it('sees what arrives through any order of assignments, checks and jumps', async () => {
  const place = fc.constantFrom('a', 'a', 'b', 'o.t', 'p.t');
  const value = fc.oneof(place, fc.constantFrom('q', "'k'", 'own'));
  const spell = (code: string, ...parts: fc.Arbitrary<string>[]) =>
    fc.tuple(...parts).map((all) => code.replace(/\$(\d)/g, (_, at) => all[at]));
  const simple = fc.oneof(
    fc.constantFrom('flip()', '!flip()'),
    ...['$0.length < 9', '$0.length > 9', "$0 === 'k'", '/^k$/.test($0)', '!$0'].map((code) => spell(code, place)),
    spell('($0 = $1)', place, value),
  );
  const test = fc.oneof(simple, spell('$0 && $1', simple, simple), spell('!($0 || $1)', simple, simple));
  const { block } = fc.letrec<Record<string, string>>((tie) => ({
    block: fc.array(tie('statement'), { minLength: 1, maxLength: 3 }).map((all) => `{ ${all.join(' ')} }`),
    statement: fc.oneof(
      { maxDepth: 3 },
      { weight: 5, arbitrary: fc.oneof(spell('$0 = $1;', place, value), spell('re.test($0);', place)) },
      spell(
        'if ($0) $1;',
        test,
        fc.constantFrom('return', 'throw own', 'break', 'continue', 'f()', 'p = o', 'p = { t: q }'),
      ),
      spell('if ($0) $1 else $2', test, tie('block'), tie('block')),
      spell('for (let i = 0; i < 3 && ($0); i++) $1', test, tie('block')),
      spell('for (const _ of [1, 2]) $0', tie('block')),
      spell('try $0 catch $1', tie('block'), tie('block')),
      spell('try $0 finally $1', tie('block'), tie('block')),
      spell('switch (+flip()) { case 0: $0 default: $1 }', tie('block'), tie('block')),
      spell('f = () => { f = () => {}; do $0 while (false); };', tie('block')),
    ),
  }));
  const numRuns = Number(process.env.FUZZ_RUNS ?? 250);
  let seen = 0;
  const property = fc.asyncProperty(block, block, place, async (first, second, only) => {
    // With more than one place that runs the regex, one way would stand in for another.
    const code = `${first} ${second} re.test(${only});`;
    const runs = code.match(/re\.test/g)!.length;
    for (let kept = 0; kept < runs; kept++) {
      let count = 0;
      const program = `let a = 'k', b = q, o = { t: 'k' }, p = o, f = () => {}, n = 0; const flip = () => n++ % 3 > 0;
        try { for (const _ of [1, 2]) { ${code.replace(/re\.test/g, (run) => (count++ === kept ? run : 'void '))} } } catch {}`;
      const outcome = await outcomeOf(program);
      expect(outcome, program).not.toBe('hidden');
      if (outcome === 'seen') seen++;
    }
  });
  await fc.assert(property, { seed: 19, numRuns });
  expect(seen).toBeGreaterThan(numRuns / 4);
});
