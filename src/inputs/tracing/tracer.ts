// The state of one trace. Two questions call on each other: backwards, what can this expression be; and forwards, where
// does this value go. Both are answered on demand and draw on one budget of work. When that runs out, or a value leaves
// our sight, the answer says so. Nothing is kept between traces but syntax, so no trace depends on another.
import { sep } from 'node:path';
import type { ProjectView } from '../../project/view.js';
import type { Script } from '../../sources/js/script.js';
import type { Model } from '../frameworks/model.js';
import { ANY_TEXT } from '../shapes/shape.js';
import { Fixpoint, type Lattice } from './fixpoint.js';
import {
  idOf,
  idOfPlace,
  isData,
  merged,
  unknown,
  type Args,
  type Frame,
  type Place,
  type Value,
  type Values,
} from './values.js';

export const MAX_WORK = 20_000;
/** Opening a file costs one unit for this many characters, whether or not it has been parsed before. */
const CHARS_PER_UNIT = 100;
const MAX_DEPTH = 250;
const MAX_VALUES = 40;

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
  follow(tracer: Tracer, value: Value, purpose: Purpose): Flow;
  /** `at` is the code that reads the member. No key stands for any. */
  member(tracer: Tracer, holder: Value, key: string | undefined, at: Place): Values;
  /** What a name, a pattern or a parameter is given. */
  bound(tracer: Tracer, target: Place): Values;
  invoke(tracer: Tracer, callee: Value, call: Place, args: Args, self?: Values): Values;
}

export interface Setting {
  home: Script;
  project: ProjectView | undefined;
  /** The project's own sources, by their first name. */
  sources: ReadonlyMap<string, Model>;
  /** Looks for all that could change an object. Only `local` and a dropped finding need that. */
  isThorough: boolean;
}

const FLOWS: Lattice<Flow> = {
  bottom: { uses: [], subclasses: [], isOpen: false, isPublished: false, isCut: false },
  widen(before, after) {
    const size = (flow: Flow): number =>
      flow.uses.length + flow.subclasses.length + Number(flow.isOpen) + Number(flow.isPublished);
    return size(after) > size(before) ? after : before;
  },
  giveUp: (flow) => ({ ...flow, isOpen: true, isCut: true }),
};

export class Tracer {
  private readonly fixpoint = new Fixpoint();
  private readonly frames = new Map<string, Frame>();
  private readonly opened = new Map<string, Script | undefined>();
  private work = 0;
  private depth = 0;
  private rootFolder?: string;

  constructor(
    readonly setting: Setting,
    private readonly rules: Rules,
  ) {}

  /** False once the budget is spent. */
  spend(work = 1): boolean {
    return (this.work += work) <= MAX_WORK;
  }

  values(place: Place): Values {
    return this.remembered('value', place, () => this.rules.evaluate(this, place));
  }

  bound(target: Place): Values {
    return this.remembered('bound', target, () => this.rules.bound(this, target));
  }

  remembered(question: string, place: Place, compute: () => Values): Values {
    const lost = (): Value => unknown(place, 'was not traced further, as the limit of work was reached');
    const lattice: Lattice<Values> = { bottom: [], widen, giveUp: (values) => [...values, lost()] };
    return this.fixpoint.solve(`${question} ${idOfPlace(place)}`, lattice, () => {
      const values = this.limited(compute);
      return values && values.length <= MAX_VALUES ? values : [...(values ?? []).filter(isData), lost()];
    });
  }

  flow(value: Value, purpose: Purpose): Flow {
    return this.fixpoint.solve(`${purpose} ${idOf(value)}`, FLOWS, () => {
      if (this.depth >= MAX_DEPTH) return FLOWS.giveUp(FLOWS.bottom);
      this.depth++;
      const flow = this.rules.follow(this, value, purpose);
      this.depth--;
      return flow;
    });
  }

  member(holders: Values, key: string | undefined, at: Place): Values {
    return merged(
      holders.flatMap((holder) => this.limited(() => this.rules.member(this, holder, key, at)) ?? unknown(at)),
    );
  }

  invoke(callees: Values, call: Place, args: Args, self?: Values): Values {
    return merged(
      callees.flatMap(
        (callee) => this.limited(() => this.rules.invoke(this, callee, call, args, self)) ?? unknown(call),
      ),
    );
  }

  private limited(compute: () => Values): Values | undefined {
    if (!this.spend() || this.depth >= MAX_DEPTH) return undefined;
    this.depth++;
    const values = merged(compute());
    this.depth--;
    return values;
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
      const loaded = cost < (MAX_WORK - this.work) / 2 && this.spend(cost) ? this.others!.open(path) : undefined;
      this.opened.set(path, loaded?.ok ? loaded.script : undefined);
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
