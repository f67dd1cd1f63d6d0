import { expect, it } from 'vitest';
import { expectMarks, program } from '../../project/programs.js';

const describeAll = (findings) => findings.map(({ rule, input }) => `${rule} ${input.origin}`).join() || 'none';

const FILES = {
  'socket.js': `
    import { WebSocketServer } from 'ws';
    new WebSocketServer().on('connection', (socket) => socket.on('message', (data) => {
      const text = String(data);
      /^(?:[a-z]{4})*$/.test(text); // => no-stack-overflow remote
      /^[a-z]*$/.test(text); // => none
      /^(?:[b-z]{4})*$/.test(text.slice(0, 1000000)); // => none
    }));`,
  'server.js': `
    import express from 'express';
    express().post('/', (req, res) => res.json(/^(?:[a-z]{4})*$/.test(req.body.data))); // => none`,
  'stored.js': `
    import { load } from 'store';
    /^(?:[a-z]{4})*$/.test(load()); // => none
    const text = String(load());
    if (text.length < 20000000) /^(?:[b-z]{4})*$/.test(text); // => no-stack-overflow unknown`,
};

it('reports an overflow only where a limit is seen, and allows it', async () => {
  const made = program(FILES);
  const { findings } = await expectMarks(made, describeAll);
  const finding = findings.find(({ file }) => file === 'socket.js')!;
  expect(finding).toMatchObject({
    severity: 'warning',
    overflow: { size: 1_200_000, chars: 4_800_000 },
    rewrites: [{ source: '^(?:[a-z]{2}[a-z]{2})*$', equivalent: true, automatic: false }],
  });
  expect(finding.message).toContain("4.8 million characters, as on 'aaaa'.repeat(n) at n = 1,200,000");
  expect(made.lint('socket.js').map(({ message }) => message)).toEqual([finding.message]);
});

it('takes maxInputLength at its word', async () => {
  expect((await program(FILES).audit({ maxInputLength: 4_000_000 })).findings).toEqual([]);
});
