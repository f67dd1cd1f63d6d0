// Repairs for every pattern that is labelled slow, also those that we failed to find.
import type { Regex } from '../../../src/pattern/types.js';
import type { CheckedSet, CheckersResult } from '../checkers/types.js';
import { labelAll } from '../replay/client.js';
import { inBatches } from '../system/batches.js';
import type { Repair, RepairResult, RepairRow } from './types.js';

export async function measureRepair(checkers: CheckersResult): Promise<RepairResult> {
  const sets: RepairResult['sets'] = [];
  for (const set of checkers.sets) sets.push({ kind: set.kind, rows: await repairSet(set) });
  return { sets };
}

async function repairSet({ kind, rows }: CheckedSet): Promise<RepairRow[]> {
  const slow = rows.filter(({ label }) => label.slow);
  const repairs = await inBatches<Regex, Repair>({
    task: `Repairing ${kind}`,
    worker: new URL('./worker.js', import.meta.url),
    items: slow.map(({ source, flags }) => ({ source, flags })),
    onFailure: (_, failure, ms) => ({ outcome: 'none', ms, isFirstPlain: false, automatic: false, failure }),
  });
  const retrials = repairs.flatMap(({ rewrite }, index) =>
    rewrite ? [{ index, regex: rewrite, claims: slow[index].label.replays, hints: [], replayAll: false }] : [],
  );
  const labels = await labelAll(`Replaying attacks on the rewrites of ${kind}`, retrials);
  const refuted = new Set(retrials.filter((_, at) => labels[at].slow).map(({ index }) => index));
  return slow.map(({ source, flags, from }, index) => ({
    source,
    flags,
    from,
    ...repairs[index],
    refuted: refuted.has(index),
  }));
}
