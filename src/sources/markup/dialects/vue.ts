import { attributeQuoting, referenceQuoting } from '../attribute-text.js';
import { keywordOf, snippetAt, valueSnippet, type Dialect } from '../dialect.js';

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
        const list = text.slice(value.start, value.end).search(/\s(?:in|of)\s/) + ' in '.length;
        return valueSnippet(text, 'expression', { ...attribute, value: { ...value, start: value.start + list } });
      }
      return /^(?:[:.]|v-(?!slot))/.test(name) ? valueSnippet(text, 'expression', attribute) : [];
    },

    quoting: ({ quote }) => attributeQuoting(quote),
  };
}
