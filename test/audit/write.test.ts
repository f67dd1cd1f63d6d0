import fs from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { writeAtomically } from '../../src/disk/write.js';
import { project } from './project.js';

afterEach(() => void vi.restoreAllMocks());

/** A file over which the first renames fail, as they do on Windows while it is open. */
function openFile(platform: NodeJS.Platform, failures: number) {
  const { cwd, path, read } = project({ 'a.js': 'old' });
  const { renameSync } = fs;
  vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
  vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (failures-- > 0) throw Object.assign(new Error('refused'), { code: 'EPERM' });
    renameSync(from, to);
  });
  return { path: path('a.js'), state: () => [fs.readdirSync(cwd), read('a.js')] };
}

it('tries again on Windows, and looks at the file before each try', () => {
  const { path, state } = openFile('win32', 2);
  const beforeReplacing = vi.fn();
  writeAtomically(path, 'new', { beforeReplacing });
  expect(state()).toEqual([['a.js'], 'new']);
  expect(beforeReplacing).toHaveBeenCalledTimes(3);
});

it.each([
  ['win32', Infinity, 'another program has it open'],
  ['linux', 1, 'refused'],
] as const)('gives up on %s, and leaves the old file', (platform, failures, message) => {
  const { path, state } = openFile(platform, failures);
  expect(() => writeAtomically(path, 'new')).toThrow(message);
  expect(state()).toEqual([['a.js'], 'old']);
});
