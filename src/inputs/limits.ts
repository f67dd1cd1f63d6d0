// How much does this server take: the default of its framework, or what its code sets? Undefined where we cannot tell.
import { CallField, Op } from '../flow/facts.js';
import type { Fact, Program } from '../flow/link/program.js';
import { groupOf, type Unit } from '../flow/link/unit.js';
import type { SizeLimit } from '../flow/models/model.js';

const SIZE = /^([\d.]{1,20}) ?([kmg]?)b?$/i;

export function limitIn(program: Program, home: Unit, limit: SizeLimit): SizeLimit | undefined {
  const { packages, option, encoding } = limit;
  const folderOf = ({ path }: Unit): string | undefined => path && program.view?.ask('packageFolder', path);
  const isNear = (unit: Unit): boolean => folderOf(unit) === folderOf(home) || groupOf(unit) === groupOf(home);
  const isUsed = (name: string): boolean =>
    (home.path !== undefined && !!program.view?.ask('dependsOn', home.path, name)) ||
    program.units.some((unit) => unit.facts.imports.some(({ specifier }) => specifier === name) && isNear(unit));
  if (limit.under && isUsed(limit.under[0])) return limitIn(program, home, limit.under[1]);
  if (packages && !packages.some(isUsed)) return undefined;
  const settings = option
    ? program.named(Op.Store, option.key).filter((fact) => isOptionOf(fact, option.of) && isNear(fact[0]))
    : [];
  if (settings.length === 0) return limit;
  // Which routes a setting serves is not known, so the largest counts.
  const bytes = Math.max(...settings.map(bytesOf));
  const [count, unit] =
    bytes >= 2 ** 20 ? [bytes / 2 ** 20, 'MB'] : bytes >= 2 ** 10 ? [bytes / 2 ** 10, 'KB'] : [bytes, 'bytes'];
  return bytes >= 0
    ? { bytes, encoding, name: `the ${Number(count.toFixed(1))} ${unit} of ${option!.subject} that the code allows` }
    : undefined;
}

function isOptionOf([unit, at]: Fact, calls: RegExp | undefined): boolean {
  const { code, names } = unit.facts;
  const nameOf = (call: number): number => code[call + 3] || code[unit.factsOf(code[call + 2], 'defining')[0] + 3];
  const takesIt = (call: number): boolean =>
    code[call] === Op.Call &&
    unit.list(code[call + 4]).includes(code[at + 2], CallField.Arguments) &&
    calls!.test(names[nameOf(call)] ?? '');
  return !calls || unit.factsOf(code[at + 2], 'using').some(takesIt);
}

/** NaN for what is no constant. */
function bytesOf([unit, at]: Fact): number {
  const { code, texts } = unit.facts;
  const [made] = unit.factsOf(code[at + 1], 'defining');
  const [, count, prefix = ''] =
    SIZE.exec(code[made] === Op.Text || code[made] === Op.Primitive ? texts[code[made + 2]] : '') ?? [];
  return Math.floor(Number(count) * 1024 ** (prefix === '' ? 0 : 'kmg'.indexOf(prefix.toLowerCase()) + 1));
}
