// Ties the panels to one state. Every change goes through `apply`, which redoes only what depends on it.
import { isSlow, type Attack } from '../../src/analysis/types.js';
import { sentence } from '../../src/checks/wording.js';
import { defaultUse } from '../../src/pattern/types.js';
import type { Content } from '../../src/report/html/markup.js';
import type { Alternative, Offer, Subject, Verdict } from '../workers/engine.js';
import { addressOf, onNavigation, pushAddress, readAddress, replaceAddress, useNamed, type State } from './address.js';
import { byId, copyFrom, fill, show } from './dom.js';
import { Editor } from './editor.js';
import { engineLane } from './lane.js';
import { comparisonOf, note, offerList } from './repairs.js';
import { Stepper } from './stepper.js';
import { Timer, type Contender } from './timer.js';
import { banner, toneOf, verdictBanner, type Tone } from './verdict.js';

/** Typing faster than this starts no work for the keys in between. */
const TYPING_PAUSE_MS = 80;
/** After this long, the last regex's verdict makes way for a notice. */
const PATIENCE_MS = 1000;

let state = readAddress();
/** What is known of the regex in the field. It is absent while that is being judged, or is invalid. */
let judged: { subject: Subject; attack?: Attack; lengthCap?: number; offers: Offer[]; own?: Alternative } | undefined;
/** The input was not typed, but kept from the regex that a rewrite replaced. */
let isInputKept = false;
let typingPause: ReturnType<typeof setTimeout> | undefined;

const lanes = { verdict: engineLane(), rewrites: engineLane(), comparison: engineLane() };
const useField = byId<HTMLSelectElement>('use');
const editor = new Editor(byId('regex'), (regex) =>
  change({ regex, size: undefined, step: undefined, ...(isInputKept && { input: undefined }) }),
);
const repairEditor = new Editor(byId('repair'), (repair) => change({ repair: repair || undefined }));
const stepper = new Stepper(change);
const timer = new Timer(contenders);

function change(changes: Partial<State>): void {
  if ('input' in changes) isInputKept = false;
  apply({ ...state, ...changes });
  replaceAddress(state);
}

function navigate(next: State): void {
  pushAddress(next);
  apply(next);
}

function apply(next: State): void {
  const before = state;
  const differs = (...keys: (keyof State)[]): boolean => keys.some((key) => before[key] !== next[key]);
  state = next;
  if (differs('regex', 'use')) return startOver();
  if (differs('repair')) void compareRepair();
  if (differs('input', 'size')) loadRun();
  else if (differs('step')) stepper.draw(state.step);
}

function startOver(): void {
  judged = undefined;
  clearTimeout(typingPause);
  for (const each of [...Object.values(lanes), stepper]) each.cancel();
  timer.reset(undefined);
  fill(useField, state.use ?? '');
  byId('verdict').ariaBusy = 'true';
  byId('panels').inert = true;

  const typed = editor.set(state.regex);
  if (typed.kind === 'empty')
    return showVerdict('plain', banner('empty', 'Type or paste a regex, or pick an example.'));
  if (typed.kind === 'invalid') return showVerdict('warn', verdictBanner(typed));
  const subject = { regex: typed.regex, use: state.use ?? defaultUse(typed.regex.flags) };
  typingPause = setTimeout(async () => {
    const notice = setTimeout(() => {
      byId('subject').className = 'card plain';
      show(byId('verdict'), banner('checking', 'This one takes a while.'));
    }, PATIENCE_MS);
    const reply = await lanes.verdict.ask('judge', subject);
    clearTimeout(notice);
    if (reply?.ok) adopt(subject, reply.value);
    else if (reply) showVerdict('warn', banner('unknown', sentence(`the checker failed: ${reply.reason}`)));
  }, TYPING_PAUSE_MS);
}

function showVerdict(tone: Tone, content: Content): void {
  byId('subject').className = `card ${tone}`;
  show(byId('verdict'), content);
  byId('verdict').ariaBusy = 'false';
  Object.assign(byId('panels'), { hidden: !judged, inert: false });
}

function adopt(subject: Subject, verdict: Verdict): void {
  if (verdict.kind === 'invalid') {
    editor.markFault(verdict);
    return showVerdict(toneOf(verdict), verdictBanner(verdict));
  }
  const slow = isSlow(verdict.analysis) ? verdict.analysis : undefined;
  judged = { subject, attack: slow?.attack, lengthCap: verdict.explanation?.lengthCap, offers: [] };
  editor.mark(slow?.hotspots ?? []);
  showVerdict(toneOf(verdict), verdictBanner(verdict));
  byId('slow-panels').hidden = !slow;
  timer.reset(slow?.attack);
  loadRun();
  void compareRepair();
  if (slow) void findRewrites(judged);
}

function loadRun(): void {
  if (judged) void stepper.load(judged.subject, judged.attack, state, () => state.step);
}

async function findRewrites(known: NonNullable<typeof judged>): Promise<void> {
  const list = byId('rewrites');
  show(list, note('Looking for a rewrite, and for its proof…'));
  const reply = await lanes.rewrites.ask('repair', known.subject);
  if (!reply) return;
  if (!reply.ok) return show(list, note(sentence(`the search failed: ${reply.reason}`)));
  known.offers = reply.value;
  const { source, flags } = known.subject.regex;
  show(list, offerList(`/${source}/${flags}`, known.offers, known.lengthCap));
}

async function compareRepair(): Promise<void> {
  const [known, result] = [judged, byId('comparison')];
  const typed = repairEditor.set(state.repair ?? '');
  lanes.comparison.cancel();
  if (!known) return;
  known.own = undefined;
  if (typed.kind !== 'regex') return show(result, typed.kind === 'invalid' && comparisonOf(typed));
  show(result, note('Comparing…'));
  const reply = await lanes.comparison.ask('compare', { ...known.subject, other: typed.regex });
  if (!reply) return;
  if (!reply.ok) return show(result, note(sentence(`the comparison failed: ${reply.reason}`)));
  show(result, comparisonOf(reply.value));
  if (reply.value.kind === 'invalid') return repairEditor.markFault(reply.value);
  const { analysis } = (known.own = reply.value);
  repairEditor.mark(isSlow(analysis) ? analysis.hotspots : []);
}

function contenders(): Contender[] {
  const { subject, offers, own } = judged!;
  const all: Contender[] = [{ label: 'the original', tone: 'bad', regex: subject.regex }];
  for (const { regex, analysis } of offers.slice(0, 1)) {
    const label = offers.length > 1 ? 'the first rewrite' : 'the rewrite';
    all.push({ label, tone: analysis.verdict === 'safe' ? 'good' : 'warn', regex });
  }
  return own ? [...all, { label: 'your repair', tone: 'accent', regex: own.regex }] : all;
}

function onButtonIn(id: string, listener: (button: HTMLButtonElement) => unknown): void {
  byId(id).addEventListener('click', ({ target }) => {
    const button = (target as Element).closest('button');
    if (button) listener(button);
  });
}

onButtonIn('rewrites', (button) => {
  const { spelled } = judged!.offers[Number(button.value)];
  if (button.name === 'copy') return copyFrom(button, spelled);
  // The input stays, to show how few steps it now takes.
  isInputKept ||= state.input === undefined;
  navigate({ regex: spelled, use: state.use, input: stepper.shownInput });
  return byId('subject').focus();
});
onButtonIn('examples', ({ value }) => navigate({ regex: value }));
onButtonIn('share', (button) => copyFrom(button, addressOf(state)));
onButtonIn('start-repair', () => {
  change({ repair: state.regex });
  repairEditor.field.focus();
});
useField.addEventListener('change', () => change({ use: useNamed(useField.value), step: undefined }));
onNavigation(apply);
startOver();
