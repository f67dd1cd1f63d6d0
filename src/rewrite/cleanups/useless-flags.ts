import type { Node } from '../../pattern/ir.js';
import { LimitExceeded } from '../../pattern/limits.js';
import { patternOf } from '../../pattern/lower.js';
import type { Regex } from '../../pattern/types.js';
import { NormalForms } from '../../prover/trees/normal-form.js';

export type PatternFlag = 'i' | 'm' | 's';

const PATTERN_FLAGS: readonly PatternFlag[] = ['i', 'm', 's'];

/**
 * The flags that change no part of the pattern. One that changes a part is never among them, even where the results
 * stay the same: the m in `/^.*x/m` can be there for speed.
 */
export function uselessFlags({ source, flags }: Regex): PatternFlag[] {
  const forms = new NormalForms();
  const shapeWith = (tried: string): Node => forms.of(patternOf({ source, flags: tried }).root);
  let written: Node | undefined;
  try {
    return PATTERN_FLAGS.filter((flag) => {
      if (!flags.includes(flag)) return false;
      return shapeWith(flags.replace(flag, '')) === (written ??= shapeWith(flags));
    });
  } catch (error) {
    if (error instanceof LimitExceeded) return [];
    throw error;
  }
}
