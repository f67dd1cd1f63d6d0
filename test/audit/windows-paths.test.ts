import { expect, it, vi } from 'vitest';
import { Baseline } from '../../src/audit/baseline/baseline.js';
import { openProject } from '../../src/audit/config/project.js';
import { absolutePath } from '../../src/sources/absolute-path.js';

vi.mock('node:path', async (original) => (await original<typeof import('node:path')>()).win32);
// These would read files by their Windows paths.
vi.mock('../../src/audit/config/validate.js', () => ({ configFault: () => undefined }));
vi.mock('node:fs', async (original) => ({ ...(await original<object>()), existsSync: () => true }));
vi.mock('../../src/audit/baseline/format.js', () => ({ readBaseline: () => [{ file: 'src/a.js' }] }));

it.each([
  ['c:', 'C:'],
  ['C:', 'c:'],
])('keeps the config and baseline of %s for a path on %s', (own, other) => {
  const config = { ignores: ['vendor/'], overrides: [{ files: ['src/*.js'], maxInputLength: 9 }] };
  const project = openProject({ cwd: `${own}\\app`, config });
  expect(project.settingsFor(`${other}\\app\\src\\a.js`).maxInputLength).toBe(9);
  expect(project.settingsFor('d:\\app\\src\\a.js').maxInputLength).toBeUndefined();
  expect(project.ignores.ignores(`${other}\\app\\vendor`, true)).toBe(true);
  expect(new Baseline(project).knownIn(absolutePath(`${other}\\app\\src\\a.js`), 'files')).toHaveLength(1);
});
