import { attributeQuoting, referenceQuoting } from '../attribute-text.js';
import { keywordOf, localsIn, snippetAt, valueSnippet, type Dialect } from '../dialect.js';

const INTERPOLATION = referenceQuoting(/\}\}/);
const BOUND_PATTERN = /^(?:v-bind)?:pattern(?:\.|$)/;

export function vue(text: string): Dialect {
  const lastCloser = text.lastIndexOf('}}');
  return {
    hasComponents: true,
    scriptLanguage: 'js',
    sharesScope: ({ attributes }) => attributes.some(({ name }) => name === 'setup'),

    // Every block but an HTML template is plain text to Vue, such as the Markdown in a `<docs>`.
    isRaw(tag, templates) {
      if (templates > 0) return tag.name === 'textarea';
      return tag.name !== 'template' || (keywordOf(text, tag, 'lang') || 'html') !== 'html';
    },

    codeAt(start, place) {
      if (place !== 'text' || !text.startsWith('{{', start) || start + 2 > lastCloser) return undefined;
      const end = text.indexOf('}}', start + 2);
      return { outer: { start, end: end + 2 }, inner: { start: start + 2, end }, comments: [] };
    },

    inText: ({ inner }) => snippetAt(text, 'expression', inner, INTERPOLATION),

    inAttribute(attribute, isInput) {
      const { name, value } = attribute;
      if (isInput && BOUND_PATTERN.test(name)) return valueSnippet(text, 'pattern', attribute);
      if (/^(?:@|v-on:)/.test(name)) return valueSnippet(text, 'statements', attribute);
      if (name.startsWith('v-model')) return valueSnippet(text, 'binding', attribute);
      if (name === 'v-for' && value) {
        const keyword = value.start + text.slice(value.start, value.end).search(/\s(?:in|of)\s/);
        if (keyword < value.start) return [];
        const list = { ...attribute, value: { ...value, start: keyword + ' in '.length } };
        return [...localsIn(text, { ...value, end: keyword }), ...valueSnippet(text, 'expression', list)];
      }
      if (/^(?:#|v-slot)/.test(name)) return value ? localsIn(text, value) : [];
      return /^(?:[:.]|v-)/.test(name) ? valueSnippet(text, 'expression', attribute) : [];
    },

    quoting: ({ quote }) => attributeQuoting(quote),
  };
}
