// `--staged`: lays the index out in a temporary folder, audits it there, and compares that with HEAD.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { CacheFolder, type CacheFiles } from '../../disk/cache-folder.js';
import { isWithin, portablePath } from '../../disk/paths.js';
import { realPathOf } from '../../project/real-path.js';
import { absolutePath } from '../../sources/absolute-path.js';
import { Baseline } from '../baseline/baseline.js';
import { openProject, type Project } from '../config/project.js';
import { AuditError } from '../errors.js';
import type { AuditOptions } from '../options.js';
import type { Report } from '../types.js';
import { findHead, type Base } from './merge-base.js';
import { inMirror, type Mirror } from './mirror.js';
import { INDEX, unpack } from './unpack.js';
import { addOutside } from './unversioned.js';

/** What an audit of the laid-out index needs beyond its paths and options. */
export interface Stage {
  base: Base;
  /** The files of the index and the folders above them, where they lie now. */
  entries: ReadonlySet<string>;
  cache?: CacheFiles;
}

export function auditStaged(
  paths: readonly string[],
  options: AuditOptions,
  auditTree: (paths: string[], options: AuditOptions, stage: Stage) => Promise<Report>,
): Promise<Report> {
  const project = openProject(options);
  const cwd = realPathOf(project.cwd);
  if (paths.includes('')) throw new AuditError('cannot audit an empty path');
  const named = paths.map((path) => inRealFolder(absolutePath(cwd, path)));
  const head = findHead(cwd, named);
  const { git } = head;
  const roots = named.map((path) => (isWithin(git.top, path) ? path : realPathOf(path)));

  return inMirror(git, async (mirror) => {
    const files = await unpack(git, INDEX, mirror);
    const entries = withFolders(files, git.top);
    const absent = roots.findIndex((root) => root !== cwd && !entries.has(root));
    if (absent >= 0)
      throw new AuditError(`--staged: ${paths[absent]} is not in the index: check the name, or git add it`);
    const settings = placeSettings(project, entries, mirror);
    addOutside(git.top, [], mirror);
    mirror.addFolder(cwd);
    mirror.finish();

    const folder = CacheFolder.open(project, roots);
    const report = await auditTree(
      roots.map((root) => mirror.pathOf(root)),
      { ...options, ...settings, cwd: mirror.pathOf(cwd) },
      {
        base: { ...head, now: mirror },
        entries: new Set([...entries].map((path) => mirror.pathOf(path))),
        cache: folder && relocating(folder, mirror.root),
      },
    );
    // A step in an installed package lies outside the temporary folder.
    for (const step of report.findings.flatMap(({ input }) => input?.steps ?? [])) {
      step.file = portablePath(cwd, mirror.originalOf(resolve(mirror.pathOf(cwd), step.file)));
    }
    return { ...report, staged: true };
  });
}

/** The last part stays, since the index may hold a link of that name. */
function inRealFolder(path: string): string {
  return join(realPathOf(dirname(path)), basename(path));
}

function withFolders(files: readonly string[], top: string): Set<string> {
  const entries = new Set([top]);
  for (const file of files) for (let path = file; !entries.has(path); path = dirname(path)) entries.add(path);
  return entries;
}

/** The config and the baseline count as they are staged, and as they are on disk where the index has none. */
function placeSettings(project: Project, entries: ReadonlySet<string>, mirror: Mirror): AuditOptions {
  const { config, configPath, options } = project;
  const place = (path: string): string => {
    const own = inRealFolder(path);
    if (!entries.has(own) && existsSync(path)) mirror.addFile(own, readFileSync(path));
    return mirror.pathOf(own);
  };
  const placedConfig = configPath && place(configPath);
  const placedBaseline = options.baseline !== false && place(new Baseline(project).path);
  return {
    ...(typeof options.config === 'string' && { config: placedConfig }),
    ...((options.baseline || isAbsolute(config.baseline ?? '')) && { baseline: placedBaseline }),
  };
}

/** The temporary folder has a new name each time, so the paths in a cached text are moved along. */
function relocating(folder: CacheFiles, root: string): CacheFiles {
  const inJson = JSON.stringify(root).slice(1, -1);
  return {
    read(name) {
      const text = folder.read(`staged-${name}`);
      const end = text?.indexOf('\n') ?? 0;
      return text?.slice(end + 1).replaceAll(text.slice(0, end), () => inJson);
    },
    readBytes: (name) => folder.readBytes(`staged-${name}`),
    write: (name, text) => folder.write(`staged-${name}`, typeof text === 'string' ? `${inJson}\n${text}` : text),
  };
}
