// How many entries does V8's backtrack stack hold for one loop, on one short text? A plain backtracking matcher that
// adds up what the open path has saved. Where V8 saves more than is counted here, the stack only overflows sooner.
import type { Budget } from '../automaton/budget.js';
import { Matcher } from '../matcher/matcher.js';
import { compileProgram } from '../matcher/program.js';
import { hasChar } from '../pattern/chars/char-set.js';
import type { Node, Pattern, Repeat } from '../pattern/ir.js';
import { LimitExceeded } from '../pattern/limits.js';
import { hasAstral, isJoined, mayGrow, type CompiledLoop } from './compiled-loops.js';

/** A position and a place to go on from. */
const PER_CHOICE = 2;
const PER_CAPTURE = 2;
const PER_COUNTER = 1;
/** For a loop that needs no more, however far it goes. */
const PER_PLAIN_LOOP = 3;
const MAX_NESTED_CALLS = 1500;

/** The open path. */
interface Path {
  at: number;
  entries: number;
  /** The choices on it that have another way left. */
  choices: number;
  captured: readonly (string | undefined)[];
}

type Next = (path: Path) => boolean;

export interface Run {
  pattern: Pattern;
  loops: ReadonlyMap<Repeat, CompiledLoop>;
  text: string;
  classesAreChoices: boolean;
}

/** The most that one run of the loop saves, before the search ends or the budget does. */
export function entriesOf(loop: Repeat, { pattern, loops, text, classesAreChoices }: Run, whole: Budget): number {
  let [most, calls] = [0, 0];
  let budget = whole;

  function match(node: Node, path: Path, next: Next): boolean {
    budget.spend(1);
    if (++calls > MAX_NESTED_CALLS) throw new LimitExceeded('the text is too long to follow');
    const matches = step(node, path, next);
    calls--;
    return matches;
  }

  function step(node: Node, path: Path, next: Next): boolean {
    const { at, choices, captured } = path;
    switch (node.kind) {
      case 'chars': {
        const char = pattern.unicode ? text.codePointAt(at)! : text.charCodeAt(at);
        const isChoice = classesAreChoices && hasAstral(node);
        const after = { ...path, at: at + (char > 0xffff ? 2 : 1), choices: choices + Number(isChoice) };
        return at < text.length && hasChar(node.set, char) && next(after);
      }
      case 'sequence':
        return node.items.reduceRight<Next>((rest, item) => (before) => match(item, before, rest), next)(path);
      case 'choice': {
        const open = isJoined(node) ? path : { ...path, choices: choices + 1 };
        return node.options.some((option, i) => match(option, i < node.options.length - 1 ? open : path, next));
      }
      case 'capture':
        return match(node.body, path, (after) => {
          const texts = Object.assign([...after.captured], { [node.group]: text.slice(at, after.at) });
          return next({ ...after, entries: after.entries + PER_CAPTURE, captured: texts });
        });
      case 'backreference': {
        const copy = node.groups.map((group) => captured[group] ?? '').join('');
        return text.startsWith(copy, at) && next({ ...path, at: at + copy.length });
      }
      case 'repeat':
        return repeat(node, path, next);
      default: {
        if (node.kind !== 'look' || node.behind) {
          return !!new Matcher(compileProgram({ ...pattern, root: node }), text, budget).attempt(at) && next(path);
        }
        let texts = captured;
        const matches = match(node.body, path, (after) => !!(texts = after.captured));
        return matches !== node.negate && next({ ...path, captured: texts });
      }
    }
  }

  function repeat(node: Repeat, entered: Path, next: Next): boolean {
    const compiled = loops.get(node)!;
    const isLoop = compiled.hasCounter || node.max === Infinity;
    const saves = isLoop && mayGrow(node, compiled);
    const round = (done: number, path: Path): boolean => {
      if (node === loop) most = Math.max(most, path.entries - entered.entries);
      const isOpen = node.greedy && done >= node.min;
      const again = (): boolean =>
        done < node.max &&
        match(node.body, { ...path, choices: path.choices + Number(isOpen) }, (after) => {
          if (after.at === path.at && done >= node.min) return false;
          if (!saves || done < compiled.written) return round(done + 1, after);
          // The choices of one round share what they save.
          const hasChoice = node.greedy || after.choices > path.choices;
          const saved = (hasChoice ? PER_CHOICE : 0) + (compiled.hasCounter ? PER_COUNTER : 0);
          return round(done + 1, { ...after, entries: after.entries + saved });
        });
      if (done < node.min) return again();
      const exit = isLoop && !saves && node.greedy ? { ...path, entries: path.entries + PER_PLAIN_LOOP } : path;
      return node.greedy ? again() || next(exit) : next(exit) || again();
    };
    return round(0, entered);
  }

  whole.attempt(MAX_NESTED_CALLS * 10, (share) => {
    budget = share;
    for (let at = 0; at <= (pattern.sticky ? 0 : text.length); at++) {
      if (match(pattern.root, { at, entries: 0, choices: 0, captured: [] }, () => true)) return;
    }
  });
  return most;
}
