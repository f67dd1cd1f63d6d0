import { attributeQuoting } from '../attribute-text.js';
import { valueSnippet, type Dialect } from '../dialect.js';

export function html(text: string): Dialect {
  return {
    hasComponents: false,
    scriptLanguage: 'js',
    sharesScope: () => false,
    inText: () => [],
    inAttribute: (attribute) => (/^on[a-z]+$/.test(attribute.name) ? valueSnippet(text, 'statements', attribute) : []),
    quoting: ({ quote }) => attributeQuoting(quote),
  };
}
