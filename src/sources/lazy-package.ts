import { createRequire } from 'node:module';

/** A package that loads on first use. ESLint cannot wait for an `import()`, and most files never need it. */
export function lazyPackage<Package>(load: (require: NodeJS.Require) => Package): () => Package {
  let loaded: Package | undefined;
  return () => (loaded ??= load(createRequire(import.meta.url)));
}
