// A map that is kept in one file of the cache. It is read at first use, and its oldest entries give way to new ones.
import { deserialize, serialize } from 'node:v8';
import type { CacheFolder } from './cache-folder.js';

const MAX_ENTRIES = 10_000;

/** The results of the checks by pattern, which ESLint and the CLI keep together. */
export const PATTERNS = 'patterns';

export class Store<Value = unknown> {
  private all: Map<string, Value> | undefined;
  private readonly fresh = new Map<string, Value>();

  constructor(
    private readonly folder: Pick<CacheFolder, 'readBytes' | 'write'> | undefined,
    private readonly name: string,
    private readonly onChange?: () => void,
  ) {}

  get entries(): Map<string, Value> {
    return (this.all ??= this.read());
  }

  get(key: string): Value | undefined {
    return this.entries.get(key);
  }

  set(key: string, value: Value): void {
    this.entries.set(key, value);
    this.fresh.set(key, value);
    this.onChange?.();
  }

  /** Keeps what other processes have written meanwhile. Of two that save at the same moment, one loses its news. */
  save(): void {
    if (this.fresh.size === 0) return;
    const older = [...this.read()].filter(([key]) => !this.fresh.has(key));
    this.all = new Map([...older, ...this.fresh].slice(-MAX_ENTRIES));
    this.fresh.clear();
    this.folder?.write(this.name, serialize(this.all));
  }

  private read(): Map<string, Value> {
    const bytes = this.folder?.readBytes(this.name);
    return bytes ? (deserialize(bytes) as Map<string, Value>) : new Map();
  }
}
