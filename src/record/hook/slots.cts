// Reads a regex's own slots, past any getter that a subclass puts in front of them.

function slotReader(name: string): (regex: unknown) => unknown {
  const getter = Object.getOwnPropertyDescriptor(RegExp.prototype, name)?.get;
  return getter ? Function.prototype.call.bind(getter) : () => false;
}

const sourceOf = slotReader('source') as (regex: unknown) => string;
const isGlobal = slotReader('global') as (regex: unknown) => boolean;
const isSticky = slotReader('sticky') as (regex: unknown) => boolean;
const FLAGS = Object.entries({
  d: 'hasIndices',
  g: 'global',
  i: 'ignoreCase',
  m: 'multiline',
  s: 'dotAll',
  u: 'unicode',
  v: 'unicodeSets',
  y: 'sticky',
}).map(([letter, name]) => ({ letter, isSet: slotReader(name) }));

function flagsOf(regex: unknown): string {
  let flags = '';
  for (let i = 0; i < FLAGS.length; i++) if (FLAGS[i].isSet(regex)) flags += FLAGS[i].letter;
  return flags;
}

export = { flagsOf, isGlobal, isSticky, sourceOf };
