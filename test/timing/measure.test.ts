import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { measure } from '../../src/timing/measure.js';

const regex = (source: string, flags = '') => ({ source, flags });
const attack = (pump: string, suffix = '!') => ({ pumps: [{ prefix: '', pump }], suffix });

/** Runs a module that has `measure` and an `exponential` call of it in scope. */
function runProgram(code: string, nodeOptions = '') {
  const preamble = `
    import { measure } from '${new URL('../../dist/src/timing/measure.js', import.meta.url)}';
    const exponential = () => measure({ source: '^(a+)+$', flags: '' }, ${JSON.stringify(attack('a'))});`;
  const env = { ...process.env, NODE_OPTIONS: nodeOptions };
  return spawnSync(process.execPath, ['--input-type=module', '-e', preamble + code], {
    encoding: 'utf8',
    env,
    timeout: 60_000,
  });
}

describe('measure', () => {
  it.each([
    ['^(a+)+$', '', 'a'],
    ['\\s+$', '', ' '],
    ['^a*a*a*$', '', 'a'],
    ['^(?:x|x){28}$', '', 'x'],
    ['^(?=.{30}$)(x+)+$', '', 'x'],
    ['\\ud800+$', 'u', '\ud800'],
  ])('confirms the attack on /%s/%s', async (source, flags, pump) => {
    const { confirmed, samples, engine } = await measure(regex(source, flags), attack(pump));
    expect(confirmed).toBe(true);
    expect(engine).toContain(process.versions.node);
    const sizes = samples.map(({ chars }) => chars);
    expect(sizes.length).toBeGreaterThan(1);
    expect(sizes).toEqual([...new Set(sizes)].sort((a, b) => a - b));
  });

  it.each([
    ['(?<!\\s)\\s+$', ' '],
    ['^(?:a|b)*$', 'a'],
    ['^(a|b)*$', 'a'],
    ['^b', 'a'],
  ])('takes the linear /%s/ to a long input, and confirms nothing', async (source, pump) => {
    const { confirmed, samples } = await measure(regex(source), attack(pump));
    expect(confirmed).toBe(false);
    expect(samples.at(-1)!.chars).toBeGreaterThan(50_000);
  });

  it('runs over all matches only where the attack says so', async () => {
    expect((await measure(regex('a.*b|a', 'g'), attack('a'))).confirmed).toBe(false);
    expect((await measure(regex('a.*b|a'), { ...attack('a'), repeat: true })).confirmed).toBe(true);
  });

  it('stops a match that would never end', async () => {
    const { samples, confirmed } = await measure(regex('^(a+)+$'), attack('a'.repeat(80)));
    expect(samples).toEqual([{ chars: 81, ms: expect.any(Number), timedOut: true }]);
    expect(confirmed).toBe(true);
  });

  it('gives each of many concurrent calls its own answer', async () => {
    const calls = ['a+$', '^a+$', '(', 'a+b', '^a+b'].map((source) => measure(regex(source), attack('a')));
    const results = await Promise.allSettled(calls);
    const answers = results.map((result) => (result.status === 'fulfilled' ? result.value.confirmed : 'rejected'));
    expect(answers).toEqual([true, false, 'rejected', true, false]);
  });

  it("leaves the caller's thread free", async () => {
    let turns = 0;
    const timer = setInterval(() => turns++, 1);
    await measure(regex('^(a+)+$'), attack('a'.repeat(80)));
    clearInterval(timer);
    expect(turns).toBeGreaterThan(2);
  });

  it('says so where this Node cannot compile a valid pattern', async () => {
    const timing = await measure(regex('(a)'.repeat(40_000)), attack('a'));
    expect(timing).toMatchObject({ samples: [], confirmed: false });
    expect(timing.note).toMatch(/^Node \S+ cannot compile this pattern \([\w ]+\)$/);
  });

  it('ends on an attack that does not grow, and refuses one that is too long', async () => {
    expect((await measure(regex('a'), attack(''))).samples).toHaveLength(1);
    expect((await measure(regex('a'), attack('a'.repeat(600_000)))).note).toMatch(/longer than the limit/);
  });

  it('rejects an invalid pattern and a malformed attack', async () => {
    await expect(measure(regex('('), attack('a'))).rejects.toThrow(SyntaxError);
    await expect(measure(regex('a'), { pump: 'a' } as never)).rejects.toThrow(/needs an attack of the form/);
  });

  it('holds a program open until it has its answer, and no longer', () => {
    const { status, stdout } = runProgram(`
      const { confirmed } = await exponential();
      setImmediate(() => console.log(confirmed, process.getActiveResourcesInfo().join()));`);
    expect({ status, stdout: stdout.trim() }).toEqual({ status: 0, stdout: 'true' });
  });

  it('notes that its process died, and starts another for the next call', () => {
    const { stdout } = runProgram(`
      import { subscribe } from 'node:diagnostics_channel';
      let killed = false;
      subscribe('child_process', ({ process: child }) => killed || child.once('spawn', () => (killed = child.kill())));
      const [first, second] = await Promise.all([exponential(), exponential()]);
      console.log(JSON.stringify([first.note, second.confirmed]));`);
    expect(JSON.parse(stdout)).toEqual([expect.stringContaining('the timing process failed'), true]);
  });

  it("keeps the caller's preloads out of its process", () => {
    const preload = '--import=data:text/javascript,if(process.send)process.exit(9)';
    expect(runProgram('console.log(String((await exponential()).confirmed));', preload).stdout.trim()).toBe('true');
  });
});
