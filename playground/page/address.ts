// The state of the page, which the address holds after its `#`. A browser sends that part to no server.
import type { Use } from '../../src/pattern/types.js';

export interface State {
  /** As typed, like `repair` and `input`. */
  regex: string;
  /** Default: by the flags. */
  use?: Use;
  repair?: string;
  /** What is stepped through. Default: the attack. */
  input?: string;
  size?: number;
  /** From 1. Default: the last. */
  step?: number;
}

export const MAX_SIZE = 20;
const USES: readonly Use[] = ['test', 'exec', 'repeat'];
const FIRST_REGEX = String.raw`/^(\w+\s?)+$/`;
/** Safari refuses more than 100 changes of the address in 10 seconds. */
const MIN_PAUSE_MS = 150;

/** Anyone may have written the address, so what makes no sense is dropped. */
export function readAddress(): State {
  const fields = new URLSearchParams(location.hash.slice(1));
  const count = (name: string, max: number): number | undefined => {
    const value = Number(fields.get(name));
    return Number.isInteger(value) && value >= 1 ? Math.min(value, max) : undefined;
  };
  return {
    regex: fields.get('regex') ?? FIRST_REGEX,
    use: useNamed(fields.get('use')),
    repair: fields.get('repair') ?? undefined,
    input: fields.get('input') ?? undefined,
    size: count('size', MAX_SIZE),
    step: count('step', Infinity),
  };
}

export function useNamed(name: string | null): Use | undefined {
  return USES.find((use) => use === name);
}

export function addressOf(state: State): string {
  const fields = Object.entries(state).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
  return new URL(`#${new URLSearchParams(fields)}`, location.href).href;
}

let pause: ReturnType<typeof setTimeout> | undefined;
let waiting: State | undefined;

/** At once, or at the end of the pause that follows the last change. */
export function replaceAddress(state: State): void {
  waiting = state;
  if (pause !== undefined) return;
  flush();
  pause = setTimeout(() => {
    pause = undefined;
    if (waiting) replaceAddress(waiting);
  }, MIN_PAUSE_MS);
}

/** The Back button leads to the state before. */
export function pushAddress(state: State): void {
  flush();
  history.pushState(null, '', addressOf(state));
}

export function onNavigation(listener: (state: State) => void): void {
  addEventListener('popstate', () => {
    waiting = undefined;
    listener(readAddress());
  });
}

function flush(): void {
  if (waiting) history.replaceState(null, '', addressOf(waiting));
  waiting = undefined;
}
