import type { Span } from '../../pattern/types.js';
import type { ScriptLanguage } from '../extensions.js';
import { computedText, readLiteral, type MappedText, type Quoting } from '../mapped-text.js';
import { attributeQuoting } from './attribute-text.js';
import type { Attribute, Code, Syntax, Tag } from './scan.js';

/** JavaScript in a template. */
export interface Snippet {
  /** A `binding` is assigned to, a `local` is declared, and a `pattern` is the value of an input's `pattern`. */
  kind: 'expression' | 'statements' | 'binding' | 'local' | 'pattern';
  code: MappedText;
  range: Span;
}

/** One template language, for one file's text. */
export interface Dialect extends Syntax {
  /** The language of a script that names none. */
  scriptLanguage: ScriptLanguage;
  /** A script before the markup, and where the markup starts. */
  frontmatter?: { code: Span; end: number };
  /** Whether the template can read this script's variables. */
  sharesScope(script: Tag): boolean;
  /** Variables that code outside the file may set. */
  props?: Snippet[];
  inText(code: Code): Snippet[];
  /** Empty for an attribute that is plain text. `isInput` says that the tag takes a `pattern`. */
  inAttribute(attribute: Attribute, isInput: boolean): Snippet[];
  /** How a plain attribute spells its text. */
  quoting(attribute: Attribute): Quoting;
}

export function snippetAt(text: string, kind: Snippet['kind'], range: Span, quoting: Quoting): Snippet[] {
  const code = readLiteral(text.slice(range.start, range.end), range.start, quoting);
  return code ? [{ kind, code, range }] : [];
}

/** The whole value of an attribute, as code. */
export function valueSnippet(text: string, kind: Snippet['kind'], { value, quote }: Attribute): Snippet[] {
  return value ? snippetAt(text, kind, value, attributeQuoting(quote)) : [];
}

/** The variables that a template declares, as in a loop. Each may hide a constant, which then counts as changed. */
export function localsIn(text: string, range: Span): Snippet[] {
  const names = new Set(text.slice(range.start, range.end).match(/[\p{ID_Start}_$][\p{ID_Continue}$]*/gu));
  return [...names].map((name) => ({ kind: 'local', code: computedText(name), range }));
}

/** An attribute's value as it is written, in lower case. Good for keywords only. */
export function keywordOf(text: string, tag: Tag, name: string): string | undefined {
  const attribute = tag.attributes.find((attribute) => attribute.name === name);
  return (
    attribute && (attribute.value ? text.slice(attribute.value.start, attribute.value.end).trim().toLowerCase() : '')
  );
}
