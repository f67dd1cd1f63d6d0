import { lowerProgram } from '../../flow/lower/lower.js';
import { treeOf } from '../../project/scripts.js';
import { readSourceText } from '../../project/source-text.js';
import type { LoweringJob, Outcome } from '../inspect/types.js';

export function lowerFile({ path, sourceNames }: LoweringJob): Outcome {
  const source = readSourceText(path);
  const tree = source.ok ? treeOf(path, source.text) : source;
  const facts = tree.ok ? lowerProgram(tree.program, { ...tree.placement, sourceNames }) : undefined;
  return { result: { ok: false, reason: 'it was only lowered' }, facts };
}
