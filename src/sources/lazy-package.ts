import { createRequire } from 'node:module';
import { isPlugNPlay, requireUnpacked } from './plug-n-play.js';

/** A package that loads on first use. ESLint cannot wait for an `import()`, and most files never need it. */
export function lazyPackage<Package>(load: (require: (specifier: string) => Package) => Package): () => Package {
  let loaded: Package | undefined;
  return () => (loaded ??= load((specifier) => requirePackage(specifier) as Package));
}

function requirePackage(specifier: string): unknown {
  try {
    return createRequire(import.meta.url)(specifier);
  } catch (error) {
    if (!isPlugNPlay || (error as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw error;
    return requireUnpacked(specifier);
  }
}
