// What Git would list in one folder: all that it tracks, and whatever else no ignore rule matches.
import { join } from 'node:path';
import { ancestry, isWithin } from '../../disk/paths.js';
import type { Repository } from '../../disk/repository.js';
import { IgnoreRules } from './ignore-rules.js';

type OpenRepository = (top: string) => Repository;

export class GitScope {
  static readonly everything: GitScope = new GitScope(IgnoreRules.none);

  /** `rules` is undefined inside an ignored folder, where no rule can take a path back. */
  private constructor(
    private readonly rules: IgnoreRules | undefined,
    private readonly repository?: Repository,
  ) {}

  /** For a folder that the user named, the rules from above it. Outside a repository, "above" ends at `cwd`. */
  static ofNamed(folder: string, cwd: string, open: OpenRepository): GitScope {
    const { folders, inRepository } = ancestry(folder);
    let scope = inRepository ? GitScope.atTopOf(open(folders[folders.length - 1])) : GitScope.everything;
    for (const above of folders.slice(1).reverse()) {
      if (inRepository || isWithin(cwd, above)) scope = scope.withGitignoreOf(above);
    }
    return new GitScope(scope.rules?.forNamed(folder), scope.repository);
  }

  /** No rule of an outer repository reaches into this one. */
  static atTopOf(repository: Repository): GitScope {
    return new GitScope(IgnoreRules.none.withFile(repository.top, repository.excludeFile), repository);
  }

  withGitignoreOf(folder: string): GitScope {
    return new GitScope(this.rules?.withFile(folder, join(folder, '.gitignore')), this.repository);
  }

  lists(file: string): boolean {
    return this.rules?.ignores(file, false) === false || this.repository?.tracks(file) === 'entry';
  }

  /** Undefined where nothing in the subfolder is listed. */
  inside(folder: string): GitScope | undefined {
    if (this.rules?.ignores(folder, true) === false) return new GitScope(this.rules.inside(folder), this.repository);
    const tracking = this.repository?.tracks(folder);
    return tracking && new GitScope(tracking === 'entry' ? IgnoreRules.none : undefined, this.repository);
  }
}
