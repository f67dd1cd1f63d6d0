// A checkout may be a stranger's, and so may its links and its config. They must not choose where an audit writes.
import { realPathOf } from '../project/real-path.js';
import { ancestry, isWithin } from './paths.js';
import { Repository } from './repository.js';
import { destinationOf } from './write.js';

export class Checkout {
  private readonly places: string[];
  private readonly repositories = new Map<string, Repository>();

  /** `places` are absolute paths that the user chose, so the links in them count as followed. */
  constructor(places: readonly string[]) {
    this.places = places.map(realPathOf);
  }

  /** Whether a real path lies in one of the places, or in a repository that tracks one. */
  holds(real: string): boolean {
    return this.places.some((place) => isWithin(place, real)) || this.repositoryWith(real) !== undefined;
  }

  /** A repository that tracks nothing of a place does not count: an archive may have been unpacked in it. */
  repositoryWith(real: string): Repository | undefined {
    for (const place of this.places) {
      const { folders, inRepository } = ancestry(place);
      const top = folders[folders.length - 1];
      if (!inRepository || !isWithin(top, real)) continue;
      if (!this.repositories.has(top)) this.repositories.set(top, new Repository(top));
      const repository = this.repositories.get(top)!;
      if (repository.tracks(place)) return repository;
    }
    return undefined;
  }

  /** Why nothing may be written to the path, if that is so. */
  refusalOf(path: string): string | undefined {
    const real = destinationOf(path);
    const start = this.places.find((place) => isWithin(place, real)) ?? '';
    if (/[/\\]\.git(?:[/\\]|$)/i.test(real.slice(start.length))) return `it leads into Git's own folder, to ${real}`;
    return this.holds(real) ? undefined : `it leads out of the project, to ${real}`;
  }
}
