// Copies of a project that share no work, yet each cost the same, and that make one project together.
import { posix } from 'node:path';
import { parseSync, Visitor, type Argument } from 'oxc-parser';
import { applyEdits } from '../../../src/pattern/edits.js';
import type { TextEdit } from '../../../src/pattern/types.js';
import { sample } from '../sample.js';
import { isScript, type TreeFile } from '../system/trees.js';

/** Ideographs have no case, and are no word character or space, so a pattern treats them all alike. */
const FIRST_MARK = 0x4e00;
const SHARE_THAT_CROSSES = 0.1;

/** Where one script is changed. */
interface Places {
  patternEnds: number[];
  /** The starts of relative specifiers. */
  imports: number[];
}

/**
 * Each pattern gains an alternative: one character that only its copy has. The relative imports of a tenth of the
 * scripts lead into the next copy, and those of the last copy into the first. The manifest stays at the top.
 */
export function* copiesOf(files: readonly TreeFile[], count: number): Generator<TreeFile> {
  const scripts = files.filter(({ name }) => isScript(name));
  const crossing = new Set(sample(scripts, Math.ceil(scripts.length * SHARE_THAT_CROSSES), ({ name }) => name));
  for (const file of files) {
    if (file.name === 'package.json') {
      yield file;
      continue;
    }
    const text = file.content.toString();
    const places = isScript(file.name) ? placesIn(file.name, text) : undefined;
    for (let copy = 0; copy < count; copy++) {
      const name = `copy-${copy}/${file.name}`;
      if (!places) {
        yield { name, content: file.content };
        continue;
      }
      const mark = `|\\u${(FIRST_MARK + copy).toString(16)}`;
      const twin = posix.join('../'.repeat(file.name.split('/').length), `copy-${(copy + 1) % count}`, file.name, '..');
      const edits = [
        ...places.patternEnds.map((offset) => insertion(offset, mark)),
        ...(crossing.has(file) ? places.imports.map((offset) => insertion(offset, `${twin}/`)) : []),
        insertion(text.length, `\n// ${name}\n`),
      ];
      yield { name, content: Buffer.from(applyEdits(text, edits)) };
    }
  }
}

function insertion(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

function placesIn(name: string, text: string): Places {
  const places: Places = { patternEnds: [], imports: [] };
  const addImport = (source: Argument | null | undefined): void => {
    if (source?.type === 'Literal' && /^\.\.?(?:\/|$)/.test(String(source.value)))
      places.imports.push(source.start + 1);
  };
  const addCall = ({ callee, arguments: [first] }: { callee: Argument; arguments: Argument[] }): void => {
    if (callee.type !== 'Identifier' || !first) return;
    if (callee.name === 'require') addImport(first);
    const isText = first.type === 'TemplateLiteral' || (first.type === 'Literal' && typeof first.value === 'string');
    if (callee.name === 'RegExp' && isText) places.patternEnds.push(first.end - 1);
  };
  new Visitor({
    Literal: (node) => void ('regex' in node && places.patternEnds.push(node.end - node.regex.flags.length - 1)),
    CallExpression: addCall,
    NewExpression: addCall,
    ImportDeclaration: ({ source }) => addImport(source),
    ExportAllDeclaration: ({ source }) => addImport(source),
    ExportNamedDeclaration: ({ source }) => addImport(source),
  }).visit(parseSync(name, text, { sourceType: 'unambiguous' }).program);
  return places;
}
