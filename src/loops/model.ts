// A loop round a regex, as a small program of plain data. It holds only what decides how the loop goes on: strings,
// numbers, matches and branches. All else is `unknown`. It can be sent to the process that times it.
import type { Regex } from '../pattern/types.js';

export type Primitive = string | number | boolean | null | undefined;

/**
 * The first letter of a variable says who else can change it: nobody (`v`), the functions of its file (`f`), or any
 * code (`g`).
 */
export type Code =
  | ['value', Primitive?]
  | ['unknown']
  | ['regex' | 'function', index: number]
  | ['get', variable: string]
  | ['set', variable: string, value: Code]
  | ['member', object: Code, key: Code]
  | ['store', object: Code, key: Code, value: Code]
  /** Keys and values take turns. */
  | ['object', string, ...Code[]]
  | ['operator', string, ...Code[]]
  /** The callee, and then the arguments. */
  | ['call', Code, ...Code[]]
  /** Its name, the receiver, and the arguments. */
  | ['method', string, Code, ...Code[]]
  | ['if', test: Code, then: Code, otherwise: Code]
  | ['&&' | '||', left: Code, right: Code]
  /** Its value is that of its last part, or of a jump to its label. */
  | ['block', string, ...Code[]]
  | ['jump', label: string, value: Code]
  | ['throw']
  /** Until a jump leaves it. */
  | ['loop', round: Code]
  /** May run any number of times, so all that it can change is forgotten. */
  | ['skip', Code]
  /** Other code of the program runs here, as at an `await`. */
  | ['pause'];

export interface ModelFunction {
  parameters: string[];
  /** Absent where it was too large to read. */
  body?: Code;
}

export interface LoopModel {
  regexes: Regex[];
  functions: ModelFunction[];
  /** The constants that it uses, and the statements that lead up to it. */
  before: Code[];
  /** Any jump out of it ends the loop. */
  round: Code;
}

/** A model with the places that hold its input text. */
export interface FedLoop {
  model: LoopModel;
  inputs: string[];
}

export function partsOf(code: Code): Code[] {
  return (code as unknown[]).filter((part): part is Code => Array.isArray(part));
}

export function someCode(code: Code, test: (code: Code) => boolean): boolean {
  return test(code) || partsOf(code).some((part) => someCode(part, test));
}

/** Whether it holds a `throw`, or a jump to a label outside. */
export function canLeave(code: Code, labels: readonly string[] = []): boolean {
  if (code[0] === 'throw' || (code[0] === 'jump' && !labels.includes(code[1]))) return true;
  const inner = code[0] === 'block' && code[1] !== '' ? [...labels, code[1]] : labels;
  return partsOf(code).some((part) => canLeave(part, inner));
}
