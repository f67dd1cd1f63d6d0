// Which commit of which repository does `--since REF` or `--staged` compare with?
import { ancestry, isWithin } from '../../disk/paths.js';
import { realPathOf } from '../../project/real-path.js';
import { AuditError } from '../errors.js';
import { Git } from './git.js';
import type { Mirror } from './mirror.js';

const DEEPEN = 'run `git fetch --unshallow`, or set `fetch-depth: 0` on GitHub or `GIT_DEPTH: 0` on GitLab';

export interface Base {
  git: Git;
  ref: string;
  /** Absent before a repository's first commit, when everything is new. */
  commit?: string;
  /** Where the tree lies that is compared with it, if that is not the working tree. */
  now?: Mirror;
}

/** `paths` are absolute. */
export function findBase(ref: string, cwd: string, paths: readonly string[]): Base {
  // An unset variable in a CI job gives the first, and Git would take the second for a flag.
  if (typeof ref !== 'string' || ref === '' || ref.startsWith('-') || ref.includes('\0')) {
    throw new AuditError(`--since needs a branch, a tag or a commit, such as origin/main, not ${JSON.stringify(ref)}`);
  }
  const git = new Git(repositoryOf(cwd, paths, '--since'), '--since');
  const [head, other] = [git.commitOf('HEAD'), git.commitOf(ref)];
  if (!head && ref === 'HEAD') return { git, ref };
  const isShallow = (): boolean => git.ask('rev-parse', '--is-shallow-repository') === 'true';
  if (!other) {
    throw new AuditError(
      isShallow()
        ? `--since: this shallow clone does not have ${ref}: fetch that branch and ${DEEPEN}`
        : `--since: Git knows no commit ${ref}: check the name, or fetch it; a remote's branch is written origin/NAME`,
    );
  }
  // During a merge, the working tree descends from both sides.
  const heads = [head, git.commitOf('MERGE_HEAD')].filter((id) => id !== undefined);
  const commit = head && git.ask('merge-base', other, ...heads);
  if (commit) return { git, ref, commit };
  throw new AuditError(
    isShallow()
      ? `--since: this shallow clone does not reach the merge base with ${ref}: ${DEEPEN}`
      : `--since: HEAD and ${ref} have no commit in common: name the branch that this one started from`,
  );
}

export function findHead(cwd: string, paths: readonly string[]): Base {
  const top = repositoryOf(cwd, paths, '--staged');
  // `git commit -a` and `git commit FILE` show their hooks an index of their own. It is not that of a nested repository.
  const isOwn = ancestry(realPathOf(process.cwd())).folders.at(-1) === top;
  const git = new Git(top, '--staged', isOwn ? process.env.GIT_INDEX_FILE : undefined);
  return { git, ref: 'HEAD', commit: git.commitOf('HEAD') };
}

/** That of the working directory, or else that of the first path. It must hold all paths. */
function repositoryOf(cwd: string, paths: readonly string[], flag: Git['flag']): string {
  const roots = paths.map(realPathOf);
  const tops = [realPathOf(cwd), roots[0]].flatMap((path) => {
    const { folders, inRepository } = ancestry(path);
    return inRepository ? folders.slice(-1) : [];
  });
  const top = tops.find((each) => roots.every((root) => isWithin(each, root)));
  if (top !== undefined) return top;
  const outside = roots.find((root) => !ancestry(root).inRepository);
  throw new AuditError(
    outside === undefined
      ? `${flag}: the paths are in different Git repositories: audit one at a time`
      : `${flag}: ${outside} is not in a Git repository: audit a clone, or leave ${flag} out and use a baseline`,
  );
}
