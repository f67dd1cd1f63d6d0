import { lockText, readLiteral } from '../mapped-text.js';
import { addPatternAttribute } from '../pattern-attribute.js';
import type { FileRegexes } from '../types.js';
import { keywordOf, type Dialect, type Snippet } from './dialect.js';
import type { Tag } from './scan.js';

/** Other components may mean something else by `pattern`, such as a route or a date format. */
const INPUT_NAME = /^input$|(?:Input|Field|Control|-input|-field|-control)$/;
/** A browser ignores `pattern` on an input of these types. */
const NOT_TEXT =
  /^(?:button|checkbox|color|date|datetime-local|file|hidden|image|month|number|radio|range|reset|submit|time|week)$/;
const SERVER_TEMPLATE = /\{\{|\{%|<%|<\?(?:php|=)/;

/** Adds a `pattern` that is plain text to `found`, and returns the code in the tag's attributes. */
export function readAttributes(found: FileRegexes, text: string, tag: Tag, dialect: Dialect): Snippet[] {
  const isInput = INPUT_NAME.test(tag.name) && !NOT_TEXT.test(keywordOf(text, tag, 'type') ?? '');
  if (isInput) addPlainPattern(found, text, tag, dialect);
  const snippets = tag.attributes.flatMap((attribute) => dialect.inAttribute(attribute, isInput));
  if (tag.name === 'input') return snippets;
  // What a component does with its pattern is not certain enough for a fix.
  return snippets.map((snippet) =>
    snippet.kind === 'pattern' ? { ...snippet, code: lockText(snippet.code) } : snippet,
  );
}

function addPlainPattern(found: FileRegexes, text: string, tag: Tag, dialect: Dialect): void {
  // Of two attributes with one name, the first counts.
  const attribute = tag.attributes.find(({ name }) => name === 'pattern');
  if (!attribute?.value || attribute.code.length > 0) return;
  const { start, end } = attribute.value;
  const range = { start: start - attribute.quote.length, end: end + attribute.quote.length };
  const value = readLiteral(text.slice(start, end), start, dialect.quoting(attribute));
  if (!value || SERVER_TEMPLATE.test(value.text)) {
    found.unknown.push({ range, reason: 'the pattern is not known: a template fills it in' });
    return;
  }
  const maxLength = keywordOf(text, tag, 'maxlength') ?? '';
  if (tag.name !== 'input') addPatternAttribute(found, lockText(value), range);
  else addPatternAttribute(found, value, range, /^\d+$/.test(maxLength) ? Number(maxLength) : undefined);
}
