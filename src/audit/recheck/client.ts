import type { Attack } from '../../analysis/types.js';
import type { Regex } from '../../pattern/types.js';
import { Child } from '../workers/child.js';

/** For recheck to load and start, on top of its own time limit. */
const GRACE_SECONDS = 8;

export interface Question extends Regex {
  seconds: number;
}

export type Opinion =
  | { status: 'safe'; byFuzzing: boolean }
  | { status: 'slow'; growth: 'polynomial' | 'exponential'; attack: Attack }
  | { status: 'unknown'; reason: string }
  | { status: 'unavailable' };

/** Asks recheck about one pattern at a time, and about each only once. Whatever recheck does, the answer comes. */
export class Recheck {
  private readonly child = new Child<Question, Opinion>(new URL('./recheck-worker.js', import.meta.url));
  private readonly opinions = new Map<string, Opinion>();
  private available = true;

  known({ source, flags }: Regex): Opinion | undefined {
    return this.opinions.get(`${flags}/${source}`);
  }

  async ask({ source, flags }: Regex, seconds: number): Promise<Opinion> {
    const opinion = this.known({ source, flags }) ?? (await this.askAfresh({ source, flags, seconds }));
    this.opinions.set(`${flags}/${source}`, opinion);
    return opinion;
  }

  stop(): void {
    this.child.stop();
  }

  private async askAfresh(question: Question): Promise<Opinion> {
    const answer = this.available ? await this.child.ask(question, question.seconds + GRACE_SECONDS) : undefined;
    if (answer?.kind === 'done') return answer.value;
    if (answer?.kind === 'failed') return { status: 'unknown', reason: `it ${answer.reason}` };
    this.available = false;
    return { status: 'unavailable' };
  }
}
