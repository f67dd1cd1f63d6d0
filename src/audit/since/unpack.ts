// Lays a commit or the index out in the mirror, with its submodules, as a checkout would stand in place of the working tree.
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { isWithin } from '../../disk/paths.js';
import { AuditError } from '../errors.js';
import { Git, type TreeEntry } from './git.js';
import type { Mirror } from './mirror.js';
import { addIgnored, addInstalled, isReadByAudits } from './unversioned.js';

export const INDEX: unique symbol = Symbol('the index');

/**
 * Gives all its files, and shows `onSource` those that an audit can read. `top` is where the repository stood, which for
 * a submodule need not be where it is now.
 */
export async function unpack(
  git: Git,
  commit: string | typeof INDEX,
  mirror: Mirror,
  onSource?: (path: string, bytes: Buffer) => void,
  top = git.top,
): Promise<string[]> {
  const { submodules, sparse } = git.index();
  const entries = (commit === INDEX ? git.staged() : git.treeOf(commit)).filter(
    ({ name }) => isPlainName(name) && (!sparse.has(name) || existsSync(join(top, name))),
  );
  mirror.addFolder(join(top, '.git'));

  const blobs: TreeEntry[] = [];
  const inSubmodules: string[][] = [];
  for (const entry of entries) {
    const path = join(top, entry.name);
    if (entry.kind === 'submodule') {
      const checkout = checkoutWith(entry, git, submodules);
      if (checkout) inSubmodules.push(await unpack(checkout, entry.id, mirror, onSource, path));
    } else if (entry.kind === 'link' || isReadByAudits(path)) blobs.push(entry);
    // An import of it must still resolve.
    else mirror.addFile(path, '');
  }

  const ids = blobs.map(({ id }) => id);
  const isComplete = await git.readBlobs(ids, (index, bytes) => {
    const path = join(top, blobs[index].name);
    if (blobs[index].kind === 'link') return mirror.addLink(path, targetOf(path, bytes.toString(), top, mirror));
    mirror.addFile(path, bytes);
    onSource?.(path, bytes);
  });
  if (!isComplete) {
    const [tree, diff] = commit === INDEX ? ['its index', '--cached'] : [`commit ${commit}`, commit];
    throw new AuditError(
      `${git.flag}: ${git.top} lacks files of ${tree}: in a partial clone, \`git diff --stat ${diff}\` fetches them`,
    );
  }

  const files = entries.map(({ name }) => join(top, name));
  if (top === git.top) await addIgnored(git, files, mirror);
  addInstalled(top, files, mirror);
  return [...files, ...inSubmodules.flat()];
}

/** A crafted tree can hold names that no checkout would accept. */
function isPlainName(name: string): boolean {
  return name.split(/[/\\]/).every((part) => !['', '.', '..', '.git'].includes(part));
}

/** Undefined for a submodule that is not checked out, of which the audit sees nothing either. */
function checkoutWith({ name, id }: TreeEntry, outer: Git, submodules: readonly string[]): Git | undefined {
  const checkouts = [name, ...submodules]
    .map((each) => new Git(join(outer.top, each), outer.flag))
    .filter(({ top }) => existsSync(join(top, '.git')));
  const found = checkouts.find((checkout) => checkout.commitOf(id));
  const own = join(outer.top, name);
  if (found || checkouts[0]?.top !== own) return found;
  throw new AuditError(
    `${outer.flag}: the submodule ${own} lacks its earlier commit: run \`git fetch origin ${id}\` in it`,
  );
}

function targetOf(link: string, text: string, top: string, mirror: Mirror): string {
  const target = isAbsolute(text) ? text : resolve(dirname(link), text);
  return isWithin(top, target) ? mirror.pathOf(target) : target;
}
