// The sites of `pattern` attributes in JSX.
import { lockText, readLiteral } from '../../mapped-text.js';
import { addPatternAttribute } from '../../pattern-attribute.js';
import { NotConstant } from '../constants/values.js';
import { jsxQuoting } from '../literals/quoting.js';
import { down, rangeOf, type JsxName, type Node, type Path } from '../syntax/ast.js';
import { addVariants, type Collector, type Variant } from './variants.js';

export function addJsxPattern(collector: Collector, attribute: Path): void {
  const { evaluator } = collector;
  const { text } = evaluator.script;
  const { value } = attribute.node as Extract<Node, { type: 'JSXAttribute' }>;
  const element = elementName((attribute.parent.node as Extract<Node, { type: 'JSXOpeningElement' }>).name);
  // A component may mean something else by `pattern`, such as a route or a date format.
  if (!value || !/^input$|Input$|Field$|Control$/.test(element)) return;

  const range = rangeOf(value);
  const { results, failure } = evaluator.fold((): Variant[] => {
    const { run } = evaluator;
    if (value.type === 'Literal') {
      const body = text.slice(range.start + 1, range.end - 1);
      const pattern = readLiteral(body, range.start + 1, jsxQuoting(text[range.start]));
      if (!pattern) throw new NotConstant('it holds a line break or a character reference that we do not read');
      return [{ pattern, flags: 'v', run }];
    }
    const given = evaluator.value(down(attribute, 'value', value));
    return given.kind === 'text' ? [{ pattern: given.text, flags: 'v', run }] : [];
  });
  addVariants(collector, { results: results.flat(), failure }, { range }, (into, { pattern }) =>
    addPatternAttribute(into, element === 'input' ? pattern : lockText(pattern), range),
  );
}

function elementName(name: JsxName): string {
  return name.type === 'JSXIdentifier' ? name.name : name.type === 'JSXMemberExpression' ? name.property.name : '';
}
