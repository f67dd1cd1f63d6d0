// Repairs for every pattern that is labelled slow, also those that we failed to find.
import type { Regex } from '../../../src/pattern/types.js';
import type { CheckedSet, CheckersResult } from '../checkers/types.js';
import { BenchError } from '../errors.js';
import type { Form } from '../forms.js';
import { labelAll } from '../replay/client.js';
import { inBatches } from '../system/batches.js';
import { installPackages } from '../system/packages.js';
import type { LibraryJob, LibraryResult, Repair, RepairResult, RepairRow } from './types.js';
import { WORKLOADS } from './workloads.js';

export async function measureRepair(checkers: CheckersResult, form: Form): Promise<RepairResult> {
  const sets: RepairResult['sets'] = [];
  for (const set of checkers.sets) sets.push({ kind: set.kind, rows: await repairSet(set) });
  return { sets, ...(sets[0].kind === 'packages' && { libraries: await swapInLibraries(form) }) };
}

/** A process for each, since libraries share what is global. */
async function swapInLibraries({ workloads }: Form): Promise<LibraryResult[]> {
  installPackages();
  const results: LibraryResult[] = [];
  for (const name of Object.keys(WORKLOADS).slice(0, workloads.libraries)) {
    const [result] = await inBatches<LibraryJob, LibraryResult>({
      task: `Putting first offers into ${name}`,
      worker: new URL('./swap-worker.js', import.meta.url),
      items: [{ name, documents: workloads.documents }],
      onFailure(_, reason) {
        throw new BenchError(`cannot run ${name} with our offers: ${reason}`);
      },
    });
    results.push(result);
  }
  return results;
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
