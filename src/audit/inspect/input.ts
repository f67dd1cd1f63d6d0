// A finding's way from its source, as a report holds it.
import { attackString } from '../../analysis/attack.js';
import { isSlow, type Attack } from '../../analysis/types.js';
import type { Problem } from '../../checks/types.js';
import { portablePath } from '../../disk/paths.js';
import type { SizeLimit, Step, Way } from '../../inputs/types.js';
import { LineIndex } from '../../sources/lines.js';
import type { Input, InputStep } from '../types.js';
import { excerptOf, regionOf } from './excerpt.js';
import type { ParsedFile } from './run-checks.js';
import type { Assignment } from './types.js';

const MAX_STEPS = 30;
/** What the rest of a request takes of a limit. */
const OVERHEAD_BYTES = 200;

interface Home {
  assignment: Assignment;
  parsed: ParsedFile;
  lines: LineIndex;
}

export function inputOf(way: Way, { range, analysis }: Problem, { assignment, parsed, lines }: Home): Input {
  const indexes = new Map<string, LineIndex>([[parsed.text, lines]]);
  const toStep = ({ path, text, range, note }: Step): InputStep => {
    if (!indexes.has(text)) indexes.set(text, new LineIndex(text));
    const index = indexes.get(text)!;
    const { project } = parsed;
    const isOther = project && path !== undefined && path !== parsed.path;
    const file = isOther ? portablePath(project.ask('realPath', assignment.cwd), path) : assignment.file;
    return { file, ...regionOf(range, index), note, excerpt: excerptOf(text, index, range, [range])[0] };
  };
  const untraced = { path: undefined, text: parsed.text, range, note: 'the input of this pattern is not traced' };
  const all = (way.steps.length > 0 ? way.steps : [untraced]).map(toStep);
  // One line is one step, but the source and the regex are always shown.
  const steps = all.filter(
    ({ file, line }, index) =>
      index === 0 ||
      index === all.length - 1 ||
      [all[index - 1], all.at(-1)!].every((other) => other.file !== file || other.line !== line),
  );
  if (steps.length > MAX_STEPS) steps.splice(MAX_STEPS / 2, steps.length - MAX_STEPS);

  const { origin, channel, entry, through, limit, shape } = way;
  const input = { origin, ...(channel && { channel }), ...(entry && { entry }), ...(through && { through }), steps };
  if (origin !== 'remote' || !analysis || !isSlow(analysis)) return input;
  const fitting = limit ? charsWithin(analysis.attack, limit) : Infinity;
  if (shape.maxLength < fitting)
    return { ...input, request: { limit: 'what the code lets through', chars: shape.maxLength } };
  return limit ? { ...input, request: { limit: limit.name, chars: fitting } } : input;
}

function charsWithin(attack: Attack, { bytes, encoding }: SizeLimit): number {
  const bytesOf = (text: string): number => {
    if (encoding === 'json') return Buffer.byteLength(JSON.stringify(text));
    if (encoding === 'path') return encodeURI(Buffer.from(text).toString()).length;
    // A form sends a space as `+`.
    return encoding === 'url' ? new URLSearchParams({ '': text }).toString().length : text.length;
  };
  const [fixed, grown] = [0, 1].map((size) => bytesOf(attackString(attack, size)));
  const size = Math.max(
    Math.floor((bytes - (bytes > 5 * OVERHEAD_BYTES ? OVERHEAD_BYTES : 0) - fixed) / Math.max(grown - fixed, 1)),
    0,
  );
  const [base, one] = [0, 1].map((each) => attackString(attack, each).length);
  return base + size * (one - base);
}
