// One run of a loop's model on one text.
import type { Budget } from '../automaton/budget.js';
import { Interpreter, Jump, LOST, THROWN, type Engine } from './interpreter.js';
import type { Cells } from './memory.js';
import type { FedLoop, LoopModel } from './model.js';

export interface LoopEngine extends Engine {
  startRound(): void;
}

export interface Outcome {
  /** `endless` is proved. `lost`: it depends on something that only a run of the real code can know. */
  end: 'ended' | 'endless' | 'lost';
  rounds: number;
  numbers: ReadonlySet<number>;
}

/** A loop that has had this many rounds for each character, and a few more, may be one that never ends. */
const ROUNDS_PER_CHARACTER = 2;
const SPARE_ROUNDS = 10;

export function runLoop({ model, inputs }: FedLoop, text: string, engine: LoopEngine, budget: Budget): Outcome {
  const interpreter = new Interpreter(model, engine, budget);
  const { memory, numbers } = interpreter;
  let rounds = 0;
  try {
    memory.given = { inputs, text };
    if (!reachesLoop(model, interpreter)) return { end: 'ended', rounds, numbers };
    for (const input of inputs) memory.read(input);
    memory.given = undefined;

    for (let before: Cells | undefined; ; rounds++) {
      // From here on, what a round changes is forgotten. If the next round needs none of it, no round will differ.
      if (rounds > ROUNDS_PER_CHARACTER * text.length + SPARE_ROUNDS) {
        if (before && !memory.join(before)) return { end: 'endless', rounds, numbers };
        before = new Map(memory.cells);
      }
      engine.startRound();
      if (interpreter.run(model.round) instanceof Jump) return { end: 'ended', rounds, numbers };
    }
  } catch (error) {
    if (error !== LOST && error !== THROWN) throw error;
    return { end: error === LOST ? 'lost' : 'ended', rounds, numbers };
  }
}

/** The places that the texts of the loop's regexes come from. */
export function inputsOf(model: LoopModel, engine: Engine, budget: Budget): string[] {
  const interpreter = new Interpreter(model, engine, budget);
  interpreter.survey = new Set();
  for (const code of model.before) interpreter.run(code);
  interpreter.survey.clear();
  interpreter.run(model.round);
  return [...interpreter.survey];
}

/** A test that we cannot decide is taken to let the text through. */
function reachesLoop({ before }: LoopModel, interpreter: Interpreter): boolean {
  return before.every((code) => {
    try {
      return !(interpreter.run(code) instanceof Jump);
    } catch (error) {
      if (error !== LOST) throw error;
      interpreter.skip(code);
      return true;
    }
  });
}
