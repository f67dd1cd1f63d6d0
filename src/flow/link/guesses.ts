// Which function may a call mean whose receiver is not known, such as an injected service? The one that alone has its
// name, or one whose class, object or file is named like the receiver. A guess only ever adds a path.
import { stemOf } from '../../project/importers.js';
import { CallField, Op } from '../facts.js';
import type { Fact, Program } from './program.js';
import { groupOf, type Unit } from './unit.js';
import { addTo } from '../../sources/add-to.js';

export type FunctionRef = [unit: Unit, index: number];

/** `render` may be anyone's, but `renderInvoice` is the project's own. */
const DISTINCTIVE_NAME = /^[a-z]{2,}[A-Z_]\w+$/;
const PLATFORM_NAME =
  /^(?:to[A-Z]|(?:get|set|add|remove|has|create)(?:Attribute|Element|Event|Item|Header|Time|Listener|Class))/;
const VAGUE_NAME =
  /^(?:.{0,3}|default|exports|module|prototype|options|context|instance|service|controller|handler|manager|model|store|client|cache|data|value|self|parent|window|document|util|logger)$/;

export class Guesses {
  private byName?: Map<string, FunctionRef[]>;
  private readonly words = new Map<string, string>();
  private readonly nearest = new Map<string, FunctionRef[]>();

  constructor(private readonly program: Program) {}

  calleesOf(method: string, holder: string | undefined, caller: Unit): FunctionRef[] {
    return this.near(method, caller).filter((each) => this.fits(each, holder, caller));
  }

  /** The real code of a method that a framework's model lacks: that of `res.redirect` is in its `response.js`. */
  behindModel(method: string, receiver: string | undefined, caller: Unit): FunctionRef[] {
    return (this.program.hasInstalled ? this.named(method) : []).filter(
      ([unit, index]) =>
        unit.extendsModel &&
        unit.facts.functions[index].parent === 0 &&
        (receiver ? stemOf(unit.path!).startsWith(receiver) : unit === caller),
    );
  }

  callsOf(callee: FunctionRef): Fact[] {
    const { name, givenTo, holder, parent } = callee[0].facts.functions[callee[1]];
    return (
      name === '' || givenTo || (holder === undefined && parent !== 0) ? [] : this.program.named(Op.Call, name)
    ).filter(([unit, at]) => {
      const { code, names } = unit.facts;
      const receiver = names[unit.list(code[at + 4])[CallField.Holder]];
      const isBehind =
        callee[0].extendsModel && this.behindModel(name, receiver, unit).some(([each]) => each === callee[0]);
      return isBehind || this.fits(callee, receiver, unit);
    });
  }

  private fits([unit, index]: FunctionRef, receiver: string | undefined, caller: Unit): boolean {
    const { name, holder, parent } = unit.facts.functions[index];
    if (unit.installed !== caller.installed) return false;
    const near = this.near(name, caller);
    if (groupOf(unit) !== groupOf(caller) && groupOf(near[0][0]) === groupOf(caller)) return false;
    if (holder === 'String') return true;
    if (holder === undefined && parent !== 0) return false;
    if (near.length === 1 && DISTINCTIVE_NAME.test(name) && !PLATFORM_NAME.test(name)) return true;
    const word = this.wordOf(receiver);
    return word !== '' && (word === this.wordOf(holder) || word === this.wordOf(unit.path, stemOf));
  }

  /** Empty for a name that says nothing. */
  private wordOf(name = '', part = (whole: string): string => whole): string {
    if (!this.words.has(name))
      this.words.set(
        name,
        part(name)
          .toLowerCase()
          .replace(/[^a-z\d]|s$/g, '')
          .replace(VAGUE_NAME, ''),
      );
    return this.words.get(name)!;
  }

  /** Those of the caller's own group, if it has any. */
  private near(name: string, caller: Unit): FunctionRef[] {
    const key = `${groupOf(caller).index} ${name}`;
    if (!this.nearest.has(key)) {
      const own = this.named(name).filter(([unit]) => groupOf(unit) === groupOf(caller));
      this.nearest.set(key, own.length > 0 ? own : this.named(name));
    }
    return this.nearest.get(key)!;
  }

  private named(name: string): FunctionRef[] {
    if (!this.byName) {
      this.byName = new Map();
      for (const unit of this.program.units) {
        for (const [index, facts] of unit.facts.functions.entries())
          if (facts.name !== '' && !facts.givenTo) addTo(this.byName, facts.name, [unit, index]);
      }
    }
    return this.byName.get(name) ?? [];
  }
}
