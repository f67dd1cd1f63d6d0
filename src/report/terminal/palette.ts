import picocolors from 'picocolors';
import type { Severity } from '../../checks/types.js';

export type Paint = (text: string) => string;
export type Palette = Record<Severity | 'good' | 'frame' | 'strong' | 'faint', Paint>;

export function paletteFor(color: boolean): Palette {
  const { bold, dim, red, yellow, green, cyan } = picocolors.createColors(color);
  return {
    error: (text) => bold(red(text)),
    warning: (text) => bold(yellow(text)),
    good: (text) => bold(green(text)),
    frame: cyan,
    strong: bold,
    faint: dim,
  };
}
