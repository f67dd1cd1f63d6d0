// Every checker on every pattern, then the labels.
import { existsSync } from 'node:fs';
import { BenchError } from '../errors.js';
import type { Pattern, PatternSet } from '../patterns/types.js';
import { labelAll } from '../replay/client.js';
import type { Question } from '../replay/label.js';
import { inBatches } from '../system/batches.js';
import { packageFolder, packageId } from '../system/packages.js';
import { ROOT } from '../system/paths.js';
import { differenceOf, disagreementsOf } from './score.js';
import { PEERS, TOOLS, type Answer, type CheckedSet, type CheckersResult, type Row, type Tool } from './types.js';
import type { Request } from './worker.js';

export async function measureCheckers(sets: readonly PatternSet[]): Promise<CheckersResult> {
  const checked: CheckedSet[] = [];
  for (const set of sets) checked.push(await checkSet(set));
  return { peers: PEERS.map((name) => packageId(name, ROOT)), recheckEngine: recheckEngine(), sets: checked };
}

async function checkSet({ patterns, ...set }: PatternSet): Promise<CheckedSet> {
  const answers = patterns.map(() => ({}) as Row['answers']);
  for (const tool of TOOLS) {
    const given = await answersOf(tool, patterns, `Checking ${set.kind} with ${tool}`);
    given.forEach((answer, index) => (answers[index][tool] = answer));
  }
  const questions = patterns.map((pattern, index) => questionOf(pattern, answers[index]));
  const labels = await labelAll(`Replaying attacks on ${set.kind}`, questions);
  const rows = patterns.map((pattern, index) => ({ ...pattern, answers: answers[index], label: labels[index] }));
  return { ...set, disagreements: disagreementsOf(rows), rows };
}

async function answersOf(tool: Tool, patterns: readonly Pattern[], task: string): Promise<Answer[]> {
  const failures: string[] = [];
  const answers = await inBatches<Request, Answer>({
    task,
    worker: new URL('./worker.js', import.meta.url),
    items: patterns.map(({ source, flags }) => ({ source, flags, tool })),
    onFailure(_, reason, ms) {
      failures.push(reason);
      return { verdict: 'undecided', reason, ms };
    },
  });
  if (failures.length === patterns.length) throw new BenchError(`${tool} answered nothing: it ${failures[0]}`);
  return answers;
}

function questionOf({ source, flags }: Pattern, answers: Row['answers']): Question {
  const question: Question = { regex: { source, flags }, claims: [], hints: [], replayAll: !!differenceOf(answers) };
  for (const tool of TOOLS) {
    const answer = answers[tool];
    if (answer.verdict !== 'slow') continue;
    if (answer.attack) question.claims.push({ by: tool, attack: answer.attack });
    question.hints.push(...(answer.pumps ?? []));
  }
  return question;
}

function recheckEngine(): string {
  const chosen = process.env.RECHECK_BACKEND;
  if (chosen && chosen !== 'auto') return `the ${chosen} backend`;
  const system = { darwin: 'macos', win32: 'windows' }[process.platform as string] ?? process.platform;
  const isNative = existsSync(packageFolder(`recheck-${system}-${process.arch}`, ROOT));
  return isNative ? 'its native binary' : 'Java or JavaScript, for lack of its native binary';
}
