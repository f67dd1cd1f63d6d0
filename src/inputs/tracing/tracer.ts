// The state of one trace. Two questions call on each other: backwards, what can this expression be; and forwards, where
// does this value go. Both are answered on demand and draw on one budget of work. When that runs out, or a value leaves
// our sight, the answer says so. Nothing but syntax is kept from one audited file to the next, so none depends on another.
import { sep } from 'node:path';
import type { ProjectView } from '../../project/view.js';
import type { Script } from '../../sources/js/script.js';
import type { Node } from '../../sources/js/syntax/ast.js';
import type { Model } from '../frameworks/model.js';
import { ANY_TEXT } from '../shapes/shape.js';
import { Allowance } from './allowance.js';
import { FULL_WORK, workFor, type Mode } from './budgets.js';
import { Fixpoint, type Lattice } from './fixpoint.js';
import {
  idOf,
  idOfPlace,
  idOfWaiting,
  isData,
  merged,
  unknown,
  type Args,
  type Frame,
  type Place,
  type Value,
  type Values,
  type Waiting,
} from './values.js';

/** What a search may spend on each kind of side question. */
const SIDE_WORK = {
  'the result of a call': 300,
  'what changes a member': 600,
  'what changes a field': 2_500,
  'whose method it is': 300,
  'one step forwards': 400,
  'who calls it': 1_500,
  'one argument': 800,
};
/** Opening a file costs one unit for this many characters, whether or not it has been parsed before. */
const CHARS_PER_UNIT = 200;
const MAX_DEPTH = 250;
const MAX_VALUES = 40;
const VALUES_PER_UNIT = 4;
const TYPICAL_TRAIL = 4;

/** The way from a value to one inside it: names of members, and the marks below. */
export type Keys = readonly string[];
export const [ELEMENT, ANY_KEY, RESULT, INSTANCE] = ['[]', '[*]', '()', '[new]'];

export function isElement([first]: Keys): boolean {
  return first === ELEMENT || first === ANY_KEY;
}

export interface Flow {
  /** Where it is more than handed on. With `keys`, what stands there holds it, and is given to code that we cannot see. */
  uses: { place: Place; keys: Keys }[];
  subclasses: Place[];
  /** For a method, the names of the members that hold its object, such as `database`. */
  holderNames: Set<string>;
  /** Code that we cannot see may get it. */
  isOpen: boolean;
  /** Its package exports it. */
  isPublished: boolean;
  /** A limit cut the search short. */
  isCut: boolean;
}

/** Whether uses are looked for in order to run the value, or to see who changes it. */
export type Purpose = 'runs' | 'changes';

/** The questions that are answered in other files, which would otherwise import each other. */
export interface Rules {
  evaluate(tracer: Tracer, place: Place): Values;
  follow(tracer: Tracer, value: Value, purpose: Purpose, keys: Keys): Flow;
  /** `at` is the code that reads the member. No key stands for any. */
  member(tracer: Tracer, holder: Value, key: string | undefined, at: Place): Values;
  /** What a name, a pattern or a parameter is given. */
  bound(tracer: Tracer, target: Place): Values;
  invoke(tracer: Tracer, callee: Value, call: Place, args: Args, self?: Values): Values;
  callers(tracer: Tracer, parameter: Place): Caller[];
}

/** One call of a function, and what it passes for one parameter. */
export interface Caller {
  site: Node;
  values(): Values;
}

export interface Setting {
  home: Script;
  project: ProjectView | undefined;
  /** The project's own sources, by their first name. */
  sources: ReadonlyMap<string, Model>;
  mode: Mode;
  /** In a search, the callers that are followed all the same: the calls, by the parameter. */
  chosen?: ReadonlyMap<Node, ReadonlySet<Node>>;
}

const FLOWS: Lattice<Flow> = {
  bottom: { uses: [], subclasses: [], holderNames: new Set(), isOpen: false, isPublished: false, isCut: false },
  widen(before, after) {
    const size = (flow: Flow): number =>
      flow.uses.length + flow.subclasses.length + Number(flow.isOpen) + Number(flow.isPublished);
    return size(after) > size(before) ? after : before;
  },
  giveUp: (flow) => ({ ...flow, isOpen: true, isCut: true }),
};

export class Tracer {
  private readonly fixpoint: Fixpoint;
  private readonly frames = new Map<string, Frame>();
  private readonly opened = new Map<string, Script | undefined>();
  allowance: Allowance;
  private depth = 0;
  private rootFolder?: string;
  private readonly resolutions = new Map<string, Values>();
  private readonly knownCallers = new Map<string, Caller[]>();
  private readonly passed = new Map<Caller, Values>();
  private resolving = 0;
  /** Some limit was reached, so there may be ways that were not found. */
  isCut = false;

  constructor(
    readonly setting: Setting,
    private readonly rules: Rules,
  ) {
    this.allowance = new Allowance(setting.chosen ? FULL_WORK.search : workFor(setting));
    this.fixpoint = new Fixpoint(() => this.allowance.isSpent);
  }

  /** Gives it a new budget. What it knows stays, but for what the old one cut short. */
  renew(): this {
    this.allowance = new Allowance(workFor(this.setting));
    this.fixpoint.forgetHurried();
    return this;
  }

  get isThorough(): boolean {
    return this.setting.mode === 'thorough';
  }

  /** False once the budget is spent. */
  spend(work = 1): boolean {
    if (this.allowance.spend(work)) return true;
    this.isCut = true;
    return false;
  }

  aside<T>(question: keyof typeof SIDE_WORK, compute: () => T): T {
    if (this.setting.mode !== 'search') return compute();
    const result = this.allowance.within(SIDE_WORK[question], compute);
    if (!this.allowance.isSpent) this.fixpoint.forgetHurried();
    return result;
  }

  values(place: Place): Values {
    return this.remembered('value', place, () => this.rules.evaluate(this, place));
  }

  bound(target: Place): Values {
    return this.remembered('bound', target, () => this.rules.bound(this, target));
  }

  remembered(question: string, place: Place, compute: () => Values): Values {
    const lattice: Lattice<Values> = { bottom: [], widen, giveUp: (values) => [...values, this.lostAt(place)] };
    const key = place.frame ? `${question} ${place.frame.id}` : question;
    const values = this.fixpoint.solve(place.path.node, key, lattice, () => this.limited(place, compute));
    // Whoever asks goes through them all.
    this.spend(values.length / VALUES_PER_UNIT);
    return values;
  }

  private lostAt(place: Place): Value {
    this.isCut = true;
    return unknown(place, 'was not traced further, as the limit of work was reached');
  }

  flow(value: Value, purpose: Purpose, keys: Keys = []): Flow {
    return this.fixpoint.solve(idOf(value), purpose + keys.join(), FLOWS, () => {
      if (this.depth >= MAX_DEPTH) return FLOWS.giveUp(FLOWS.bottom);
      this.depth++;
      const flow = this.rules.follow(this, value, purpose, keys);
      this.depth--;
      this.isCut ||= flow.isCut;
      return flow;
    });
  }

  member(holders: Values, key: string | undefined, at: Place): Values {
    return this.limited(at, () =>
      holders.flatMap((holder) => (this.spend() ? this.rules.member(this, holder, key, at) : this.lostAt(at))),
    );
  }

  invoke(callees: Values, call: Place, args: Args, self?: Values): Values {
    return this.limited(call, () =>
      callees.flatMap((callee) =>
        this.spend() ? this.rules.invoke(this, callee, call, args, self) : this.lostAt(call),
      ),
    );
  }

  callers(parameter: Place): Caller[] {
    const key = idOfPlace(parameter);
    const known = this.knownCallers.get(key);
    if (known) return known;
    this.knownCallers.set(key, []);
    const callers = this.aside('who calls it', () => this.rules.callers(this, parameter));
    // A short look must not stand in for the longer one that a lead deserves.
    if (this.resolving > 0 || this.allowance.isSpent) this.knownCallers.delete(key);
    else this.knownCallers.set(key, callers);
    return callers;
  }

  /** What one caller passes for a waiting value. */
  passedBy(caller: Caller, { parameter, keys }: Waiting): Values {
    const passed = this.passed.get(caller) ?? this.aside('one argument', caller.values);
    if (!this.allowance.isSpent) this.passed.set(caller, passed);
    return this.aside('one argument', () => keys.reduce((values, key) => this.member(values, key, parameter), passed));
  }

  /** With the objects and functions that a waiting value turns out to be, as far as a short look shows them. */
  resolved(values: Values): Values {
    if (this.setting.mode !== 'search' || this.resolving > 0) return values;
    return merged(
      values.flatMap((value) =>
        isData(value) && value.waiting && !value.isString ? [value, ...this.resolve(value.waiting)] : value,
      ),
    );
  }

  private resolve(start: Waiting): Values {
    const key = idOfWaiting(start);
    if (this.resolutions.has(key)) return this.resolutions.get(key)!;
    const [found, queue]: [Value[], Waiting[]] = [[], [start]];
    this.resolutions.set(key, []);
    this.resolving++;
    this.aside('whose method it is', () => {
      for (const waiting of queue) {
        for (const caller of found.length === 0 && this.spend() ? this.callers(waiting.parameter) : []) {
          for (const value of this.passedBy(caller, waiting)) {
            if (!isData(value)) found.push(value);
            else if (value.waiting) queue.push(value.waiting);
          }
        }
      }
    });
    this.resolving--;
    this.resolutions.set(key, found);
    return found;
  }

  private limited(place: Place, compute: () => Values): Values {
    if (!this.spend() || this.depth >= MAX_DEPTH) return [this.lostAt(place)];
    this.depth++;
    const values = merged(compute());
    this.depth--;
    if (values.length <= MAX_VALUES) return values;
    // Remote text and short ways are the ones worth keeping.
    const rank = (value: Value): number =>
      !isData(value) ? TYPICAL_TRAIL : value.origin === 'remote' ? 0 : value.trail.length;
    return [...values.toSorted((a, b) => rank(a) - rank(b)).slice(0, MAX_VALUES - 1), this.lostAt(place)];
  }

  /** One call is one frame, so that what is known of it is found again. */
  frame(key: string, make: (id: string) => Frame): Frame {
    if (!this.frames.has(key)) this.frames.set(key, make(String(this.frames.size)));
    return this.frames.get(key)!;
  }

  /** The project, where other files may be read. */
  get others(): ProjectView | undefined {
    const { project, home } = this.setting;
    return project?.reach === 'project' && home.path !== undefined ? project : undefined;
  }

  /** Only where there are `others`. */
  get root(): string {
    const project = this.others!;
    return (this.rootFolder ??= project.ask(
      'root',
      this.pathOf(this.setting.home),
      project.ask('realPath', project.fallbackRoot),
    ));
  }

  pathOf(script: Script): string {
    return script === this.setting.home ? this.others!.ask('realPath', script.path!) : script.path!;
  }

  isInProject(path: string): boolean {
    return path.startsWith(this.root + sep) && !path.slice(this.root.length).includes(`${sep}node_modules${sep}`);
  }

  /** Undefined for a file that cannot be read, or not within the budget. */
  open(path: string): Script | undefined {
    if (path === this.pathOf(this.setting.home)) return this.setting.home;
    if (!this.opened.has(path)) {
      const cost = (this.others!.textOf(path)?.length ?? 0) / CHARS_PER_UNIT;
      const isAffordable = cost < this.allowance.left / 2;
      this.isCut ||= !isAffordable;
      if (isAffordable) this.allowance.spendApart(cost);
      const loaded = isAffordable ? this.others!.open(path) : undefined;
      if (loaded) this.opened.set(path, loaded.ok ? loaded.script : undefined);
    }
    return this.opened.get(path);
  }
}

/** Text that still changes from pass to pass, as by `+=`, may hold anything. */
function widen(before: Values, after: Values): Values {
  const known = new Set(before.map(idOf));
  const added = after
    .filter((value) => !known.has(idOf(value)))
    .map((value) => {
      if (!isData(value) || !before.some((other) => isData(other) && other.origin === value.origin)) return value;
      return { ...value, shape: ANY_TEXT, otherwise: value.otherwise && ANY_TEXT, members: undefined };
    })
    .filter((value) => !known.has(idOf(value)));
  return added.length > 0 ? [...before, ...merged(added)] : before;
}
