import { inBatches } from '../system/batches.js';
import type { Label, Question } from './label.js';

export function labelAll(task: string, questions: readonly Question[]): Promise<Label[]> {
  return inBatches<Question, Label>({
    task,
    worker: new URL('./worker.js', import.meta.url),
    items: questions,
    onFailure: (_, failure) => ({ slow: false, replays: [], failure }),
  });
}
