// Generated pairs of related patterns, and what V8 says of them.
import fc from 'fast-check';

const ATOMS = ['a', 'a', 'a', 'b', 'b', ' ', '[ab]', '[^a]', '.', '\\s', '\\w', '[^]', 'A', '\\n'];
const WIDE_ATOMS = ['😀', '\\ud83d', '\\ude00', '[\\ud83d\\ude00a]'];
const ASSERTIONS = ['^', '$', '\\b', '\\B'];
const COUNTS = ['*', '+', '?', '*', '+', '*?', '+?', '??', '{2}', '{0,2}', '{1,2}?', '{2,}'];
const LOOKS = ['(?=', '(?!', '(?<=', '(?<!'];
const OPENERS = ['(', '(', '(?:', '(?:', ...LOOKS];
const FLAGS = ['', '', '', '', 'g', 'i', 'm', 's', 'y', 'gy', 'u', 'gu', 'd', 'dg', 'uy'];

type Tree = string | { open: string; options: Tree[][] } | { body: Tree; count: string };

function print(tree: Tree): string {
  if (typeof tree === 'string') return tree;
  if ('open' in tree) return `${tree.open}${tree.options.map((items) => items.map(print).join('')).join('|')})`;
  const { body } = tree;
  const bare = typeof body === 'string' ? !ASSERTIONS.includes(body) : 'open' in body && !LOOKS.includes(body.open);
  return (bare ? print(body) : `(?:${print(body)})`) + tree.count;
}

class Writer {
  private readonly atoms: string[];

  constructor(private readonly random: fc.Random) {
    this.atoms = this.chance(8) ? [...ATOMS, ...WIDE_ATOMS, ...WIDE_ATOMS] : ATOMS;
  }

  chance(outOf: number) {
    return this.random.nextInt(1, outOf) === 1;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.random.nextInt(0, items.length - 1)];
  }

  items(depth: number): Tree[] {
    return Array.from({ length: this.pick([0, 1, 1, 1, 2, 2, 2, 3, 3]) }, () => this.tree(depth));
  }

  tree(depth: number): Tree {
    let tree: Tree = this.pick(this.atoms);
    if (this.chance(12)) return this.pick(ASSERTIONS);
    if (this.chance(20)) tree = this.pick(['\\1', '\\1', '\\2']);
    else if (depth > 0 && this.chance(2)) {
      const options = Array.from({ length: this.pick([1, 1, 2, 2, 3]) }, () => this.items(depth - 1));
      tree = { open: this.pick(OPENERS), options };
      if (LOOKS.includes(tree.open)) return tree;
    }
    return this.chance(2) ? { body: tree, count: this.pick(COUNTS) } : tree;
  }

  /** One small change. Many are chosen to come close to keeping the meaning. */
  mutated(tree: Tree): Tree {
    const group = (...options: Tree[][]): Tree => ({ open: '(?:', options });
    if (typeof tree !== 'string' && !this.chance(4)) {
      if ('body' in tree) return { ...tree, body: this.mutated(tree.body) };
      const options = tree.options.map((items) => [...items]);
      const items = this.pick(options);
      const at = this.random.nextInt(0, Math.max(0, items.length - 1));
      if (items.length === 0 || this.chance(10)) items.splice(at, 0, this.tree(1));
      else if (this.chance(12)) items.splice(at, 1);
      else if (this.chance(8)) items.splice(at, 2, ...items.slice(at, at + 2).reverse());
      else items[at] = this.mutated(items[at]);
      return { ...tree, options };
    }
    const changes: Tree[] = [
      this.tree(1),
      group([tree], [tree]),
      group([{ open: this.pick(LOOKS), options: [[this.pick(this.atoms)]] }, tree]),
      group([tree, { open: this.pick(LOOKS), options: [[this.pick(this.atoms)]] }]),
      group([this.pick(ASSERTIONS), tree]),
      { body: tree, count: this.pick(COUNTS) },
    ];
    if (typeof tree !== 'string' && 'body' in tree) {
      const { body } = tree;
      const loop = { body, count: this.pick(['*', '*?', '+', '?']) };
      changes.push(
        { body, count: this.pick(COUNTS) },
        group([body, loop]),
        group([loop, body]),
        group([tree, loop]),
        group([{ open: '(?<!', options: [[body]] }, tree]),
        group([tree, { open: '(?!', options: [[body]] }]),
      );
    } else if (typeof tree !== 'string') {
      const reordered = { ...tree, options: tree.options.toReversed() };
      const [head, ...rest] = tree.options[0];
      changes.push(reordered, reordered, { ...tree, open: this.pick(OPENERS) });
      if (head) changes.push(group([head, { ...tree, options: [rest, ...tree.options.slice(1)] }]));
    }
    return this.pick(changes);
  }
}

function isValid({ source, flags }) {
  try {
    return Boolean(new RegExp(source, flags));
  } catch {
    return false;
  }
}

function writePair(random: fc.Random) {
  const writer = new Writer(random);
  const tree: Tree = { open: '(?:', options: [[writer.tree(2), ...writer.items(2)]] };
  if (writer.chance(4)) tree.options.push(writer.items(1));
  const changed = writer.chance(4) ? writer.mutated(writer.mutated(tree)) : writer.mutated(tree);
  const flags = writer.pick(FLAGS);
  const otherFlags = writer.chance(6) ? writer.pick(FLAGS) : flags;
  const keepsSource = otherFlags !== flags && writer.chance(2);
  return {
    a: { source: print(tree), flags },
    b: { source: print(keepsSource ? tree : changed), flags: otherFlags },
    options: { use: writer.pick(['test', 'exec', 'repeat', undefined] as const), anyStart: writer.chance(5) },
  };
}

export type Pair = ReturnType<typeof writePair>;

class Pairs extends fc.Arbitrary<Pair> {
  generate(random: fc.Random) {
    return new fc.Value(writePair(random), undefined);
  }
  canShrinkWithoutContext(value: unknown): value is Pair {
    return typeof value === 'object' && value !== null && 'options' in value;
  }
  shrink() {
    return fc.Stream.nil<fc.Value<Pair>>();
  }
}

export const pairs = new Pairs().filter(({ a, b }) => isValid(a) && isValid(b));

/** Every text over the characters, shortest first. */
export function textsOver(chars: readonly string[], longest: number) {
  const texts = [''];
  for (let level = [''], length = 0; length < longest; length++) {
    level = level.flatMap((text) => chars.map((char) => text + char));
    texts.push(...level);
  }
  return texts;
}

/** A function from an input and a start index to all that a caller sees on V8. */
function observer(regex, other, { use, anyStart }: Partial<Pair['options']>) {
  const indices = regex.flags.includes('d') && other.flags.includes('d');
  const repeats = use ? use === 'repeat' : regex.flags.includes('g');
  const readsStart = anyStart && (/[gy]/.test(regex.flags) || !/[gy]/.test(other.flags));
  const unicode = /[uv]/.test(regex.flags);
  // V8 also tries a match inside a surrogate pair, which the standard does not, so the search is done here.
  const sticky = new RegExp(regex.source, `${regex.flags.replace(/[gy]/g, '')}y`);
  return (text: string, start: number) => {
    const width = (at: number) => (unicode && text.codePointAt(at)! > 0xffff ? 2 : 1);
    const seen: unknown[] = [];
    let at = readsStart ? start : 0;
    if (at > 0 && width(at - 1) === 2) at--;
    while (at <= text.length) {
      sticky.lastIndex = at;
      const match = sticky.exec(text);
      if (match && use === 'test') return 'true';
      if (match) seen.push([match.index, ...match, match.groups, indices && match.indices]);
      if (match ? !repeats : regex.flags.includes('y')) break;
      at += match?.[0].length || width(at);
    }
    return JSON.stringify(seen);
  };
}

export function differOnV8(a, b, options: Partial<Pair['options']> = {}) {
  const [first, second] = [observer(a, b, options), observer(b, a, options)];
  return (text: string, start = 0) => first(text, start) !== second(text, start);
}
