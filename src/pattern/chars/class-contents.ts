// What a character, an escape or a class matches under given flags, with case folding applied.
import type { AST } from '@eslint-community/regexpp';
import { withAllCases } from './case-folding.js';
import {
  allChars,
  charOf,
  complement,
  DIGITS,
  intersect,
  LINE_ENDS,
  NO_CHARS,
  SPACES,
  subtract,
  unionOf,
  WORD_CHARS,
  type CharSet,
} from './char-set.js';
import { propertyContents, type ClassContents } from './unicode-properties.js';

/** The flags in force at one place in a pattern, inline modifiers included. */
export interface Mode {
  ignoreCase: boolean;
  multiline: boolean;
  dotAll: boolean;
  /** The u or the v flag. */
  unicode: boolean;
  unicodeSets: boolean;
}

export type ClassNode = AST.Character | AST.CharacterSet | AST.CharacterClass | AST.ExpressionCharacterClass;
type ClassPart = ClassNode | AST.CharacterClassElement | AST.ClassIntersection | AST.ClassSubtraction;

const NO_STRINGS: readonly string[] = [];
const FOLDED_WORD_CHARS = withAllCases(WORD_CHARS, true);

// Real patterns repeat a few classes, and equal sets that are one object make the alphabet cheap to build.
const MAX_REMEMBERED = 2000;
const MAX_REMEMBERED_LENGTH = 200;
const remembered = new Map<string, ClassContents>();

export function modeOf(flags: string): Mode {
  return {
    ignoreCase: flags.includes('i'),
    multiline: flags.includes('m'),
    dotAll: flags.includes('s'),
    unicode: flags.includes('u') || flags.includes('v'),
    unicodeSets: flags.includes('v'),
  };
}

export function modeInside({ modifiers }: AST.Group, outer: Mode): Mode {
  if (!modifiers) return outer;
  const mode = { ...outer };
  for (const flag of ['ignoreCase', 'multiline', 'dotAll'] as const) {
    mode[flag] = modifiers.add[flag] || (outer[flag] && !modifiers.remove?.[flag]);
  }
  return mode;
}

export function wordChars({ ignoreCase, unicode }: Mode): CharSet {
  return ignoreCase && unicode ? FOLDED_WORD_CHARS : WORD_CHARS;
}

const complements = [false, true].map((unicode) => ({
  lineEnds: complement(LINE_ENDS, unicode),
  digits: complement(DIGITS, unicode),
  spaces: complement(SPACES, unicode),
  wordChars: complement(WORD_CHARS, unicode),
}));
const FOLDED_NON_WORD_CHARS = complement(FOLDED_WORD_CHARS, true);

/** What a dot matches. */
export function anyChar({ dotAll, unicode }: Mode): CharSet {
  return dotAll ? allChars(unicode) : complements[Number(unicode)].lineEnds;
}

/** What `\d`, `\W` and the like match. Undefined for any other letter. */
export function escapeClass(letter: string | undefined, mode: Mode): CharSet | undefined {
  switch (letter) {
    case 'd':
      return DIGITS;
    case 's':
      return SPACES;
    case 'w':
      return wordChars(mode);
    case 'D':
      return complements[Number(mode.unicode)].digits;
    case 'S':
      return complements[Number(mode.unicode)].spaces;
    case 'W':
      return mode.ignoreCase && mode.unicode ? FOLDED_NON_WORD_CHARS : complements[Number(mode.unicode)].wordChars;
    default:
      return undefined;
  }
}

const foldedAscii: CharSet[] = [];

export function charsMatching(char: number, { ignoreCase, unicode }: Mode): CharSet {
  if (!ignoreCase) return charOf(char);
  if (char >= 0x80) return withAllCases(charOf(char), unicode);
  return (foldedAscii[2 * char + Number(unicode)] ??= withAllCases(charOf(char), unicode));
}

export function classContents(node: ClassNode, mode: Mode): ClassContents {
  if (node.type === 'Character' || node.raw.length > MAX_REMEMBERED_LENGTH) return contentsOf(node, mode);
  const key = (+mode.ignoreCase + 2 * +mode.dotAll + 4 * +mode.unicode + 8 * +mode.unicodeSets).toString(16) + node.raw;
  let contents = remembered.get(key);
  if (!contents) {
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    remembered.set(key, (contents = contentsOf(node, mode)));
  }
  return contents;
}

function only(chars: CharSet): ClassContents {
  return { chars, strings: NO_STRINGS };
}

function folded(chars: CharSet, mode: Mode): CharSet {
  return mode.ignoreCase ? withAllCases(chars, mode.unicode) : chars;
}

/** One spelling for all the cases of a string, so that set operations can compare strings. */
function foldedString(chars: readonly number[], mode: Mode): string {
  return chars.map((char) => String.fromCodePoint(charsMatching(char, mode)[0])).join('');
}

function contentsOf(node: ClassPart, mode: Mode): ClassContents {
  switch (node.type) {
    case 'Character':
      return only(charsMatching(node.value, mode));
    case 'CharacterClassRange':
      return only(folded([node.min.value, node.max.value + 1], mode));
    case 'CharacterSet':
      return escapeContents(node, mode);
    case 'CharacterClass':
      return negatedIf(node.negate, merged(node.elements.map((element) => contentsOf(element, mode))), mode);
    case 'ExpressionCharacterClass':
      return negatedIf(node.negate, contentsOf(node.expression, mode), mode);
    case 'ClassIntersection':
    case 'ClassSubtraction':
      return operationContents(node, mode);
    case 'ClassStringDisjunction':
      return merged(
        node.alternatives.map(({ elements }) =>
          elements.length === 1
            ? contentsOf(elements[0], mode)
            : {
                chars: NO_CHARS,
                strings: [
                  foldedString(
                    elements.map(({ value }) => value),
                    mode,
                  ),
                ],
              },
        ),
      );
  }
}

function operationContents(last: AST.ClassIntersection | AST.ClassSubtraction, mode: Mode): ClassContents {
  const keepShared = last.type === 'ClassIntersection';
  // A chain of operators leans left, and may be too long to recurse on.
  const operands: ClassPart[] = [];
  let first: ClassPart = last;
  for (; first.type === 'ClassIntersection' || first.type === 'ClassSubtraction'; first = first.left)
    operands.push(first.right);
  let { chars, strings } = contentsOf(first, mode);
  for (const operand of operands) {
    const right = contentsOf(operand, mode);
    const rightStrings = new Set(right.strings);
    chars = (keepShared ? intersect : subtract)(chars, right.chars);
    strings = strings.filter((string) => rightStrings.has(string) === keepShared);
  }
  return { chars, strings };
}

function merged(parts: readonly ClassContents[]): ClassContents {
  const chars = unionOf(parts.map((part) => part.chars));
  if (parts.every((part) => part.strings.length === 0)) return only(chars);
  return { chars, strings: [...new Set(parts.flatMap((part) => part.strings))] };
}

function negatedIf(negate: boolean, contents: ClassContents, mode: Mode): ClassContents {
  return negate ? only(complement(contents.chars, mode.unicode)) : contents;
}

function escapeContents(node: AST.CharacterSet, mode: Mode): ClassContents {
  switch (node.kind) {
    case 'any':
      return only(anyChar(mode));
    case 'digit':
    case 'space':
    case 'word':
      return only(escapeClass(node.raw[1], mode)!);
    case 'property': {
      const { chars, strings } = propertyContents(node.key, node.value, node.strings);
      // With u, `\P` is negated and then folded. With v it is the other way round.
      if (node.negate && !mode.unicodeSets) return only(folded(complement(chars, true), mode));
      const spellings = strings.map((string) =>
        foldedString(
          Array.from(string, (char) => char.codePointAt(0)!),
          mode,
        ),
      );
      return negatedIf(node.negate, { chars: folded(chars, mode), strings: spellings }, mode);
    }
  }
}
