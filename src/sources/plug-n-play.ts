// Yarn's Plug'n'Play keeps packages in archives, and serves them through a loader. On Node 20, `require` of an ES module
// passes that loader by, and so finds none of the module's imports. Such a package is unpacked for as long as it loads.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** What Yarn adds to `node:module`. */
interface PatchedModule {
  findPnpApi(path: string): { resolveToUnqualified(request: string, issuer: string): string | null };
}

interface Manifest {
  dependencies?: object;
  optionalDependencies?: object;
}

export const isPlugNPlay: boolean = process.versions.pnp !== undefined;

const OWN_FILE = fileURLToPath(import.meta.url);

/** The folder of a dependency of ours, or of the package in `from`. Undefined if it is not installed. */
export function plugNPlayFolder(name: string, from: string = OWN_FILE): string | undefined {
  try {
    return (Module as unknown as PatchedModule).findPnpApi(OWN_FILE).resolveToUnqualified(name, from) ?? undefined;
  } catch {
    return undefined;
  }
}

export function requireUnpacked(specifier: string): unknown {
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  const scratch = mkdtempSync(join(tmpdir(), 'regex-audit-package-'));
  try {
    new Store(scratch).link(name, plugNPlayFolder(name), join(scratch, 'node_modules'));
    return createRequire(join(scratch, 'index.js'))(specifier);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Each package is copied once, beside links to its own dependencies, since two may need different versions of one. */
class Store {
  private readonly copies = new Map<string, string>();

  constructor(private readonly root: string) {}

  link(name: string, folder: string | undefined, packages: string): void {
    const manifest = folder && manifestIn(folder);
    if (!manifest) return;
    // Yarn itself unpacks native code, which Windows would not let us remove once it is loaded.
    const target = /\.zip[/\\]/.test(folder) ? (this.copies.get(folder) ?? this.copy(name, folder, manifest)) : folder;
    mkdirSync(dirname(join(packages, name)), { recursive: true });
    symlinkSync(target, join(packages, name), 'junction');
  }

  private copy(name: string, folder: string, { dependencies, optionalDependencies }: Manifest): string {
    const packages = join(this.root, String(this.copies.size), 'node_modules');
    this.copies.set(folder, join(packages, name));
    copyCode(folder, join(packages, name));
    for (const other of Object.keys({ ...dependencies, ...optionalDependencies })) {
      this.link(other, plugNPlayFolder(other, folder), packages);
    }
    return join(packages, name);
  }
}

/** Undefined for the package of another platform, which Yarn lists and does not fetch. */
function manifestIn(folder: string): Manifest | undefined {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
  } catch {
    return undefined;
  }
}

/** Only the functions of `fs` that Yarn has replaced can read an archive, and `cpSync` is not one of them. */
function copyCode(from: string, to: string): void {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) copyCode(source, target);
    else if (/\.(?:[cm]?js|json)$/.test(entry.name)) writeFileSync(target, readFileSync(source));
  }
}
