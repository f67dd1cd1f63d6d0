// Runs a program, and holds what arrives at its regex against the ways that the flow graph finds.
import { createRequire } from 'node:module';
import { admits } from '../../src/flow/models/shape.js';
import { waysTo } from '../../src/inputs/ways.js';
import { withOxc } from '../sources/hosts.js';

const LONG = 150;
const TEXT = `${'x'.repeat(LONG)}\n${'y'.repeat(LONG)}`;
const require = createRequire(import.meta.url);

/** The regex always has a local input too, so that a way which is lost leaves it `local`, and not without input. */
function programOf(body: string): string {
  return `const _ = require('lodash'), own = process.argv[2], re = /here/;
re.test(own);
require('express')().post('/', async (req) => { const q = String(req.body.q);
${body}
});`;
}

async function textsAtRegex(program: string): Promise<string[]> {
  const texts: string[] = [];
  class Spy extends RegExp {
    exec(text: string) {
      texts.push(text);
      return null;
    }
  }
  let handle;
  const express = () => ({ post: (_, handler) => (handle = handler) });
  new Function('require', 'process', 'Spy', program.replace('/here/', 'new Spy("here")'))(
    (name: string) => (name === 'express' ? express : require(name)),
    { argv: ['', '', 'own'], env: {}, nextTick: process.nextTick },
    Spy,
  );
  await handle({ body: { q: TEXT, length: TEXT, list: [TEXT] } });
  return texts;
}

/** `body` has a stranger's text in `q`, the project's in `own`, and the regex in `re`. A long text is the stranger's. */
export async function outcomeOf(
  body: string,
  compile = (code: string) => code,
): Promise<'seen' | 'hidden' | 'does not arrive'> {
  const program = compile(programOf(body));
  const texts = await textsAtRegex(program).catch(() => []);
  const arrived = new Set(texts.filter(({ length }) => length >= LONG));
  if (arrived.size === 0) return 'does not arrive';
  const site = withOxc(program).sites.find(({ source }) => source === 'here')!;
  const shapes = waysTo(site.code!, {}).flatMap(({ origin, shape }) => (origin === 'local' ? [] : shape));
  return [...arrived].every((text) => shapes.some((shape) => admits({ ...shape, trimmed: undefined }, text)))
    ? 'seen'
    : 'hidden';
}

/** Each of the programs that is not `seen`, with its outcome. */
export async function faultsIn(bodies: readonly string[], compile?: (code: string) => string): Promise<string[]> {
  const faults: string[] = [];
  for (const body of bodies) {
    const outcome = await outcomeOf(body, compile);
    if (outcome !== 'seen') faults.push(`${outcome}: ${body}`);
  }
  return faults;
}
