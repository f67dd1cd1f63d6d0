// The regexes of the file that ESLint is at, found once for all rules.
import { extname, isAbsolute } from 'node:path';
import type { Rule } from 'eslint';
import { settleFamilies } from '../src/checks/families/settle.js';
import { Project } from '../src/project/project.js';
import { ProjectView } from '../src/project/view.js';
import { absolutePath } from '../src/sources/absolute-path.js';
import { SCRIPT_LANGUAGES } from '../src/sources/extensions.js';
import { findRegexes } from '../src/sources/js/find.js';
import { Script } from '../src/sources/js/script.js';
import { rangeOf, type Node } from '../src/sources/js/syntax/ast.js';
import { mayHoldRegex } from '../src/sources/js/syntax/may-hold-regex.js';
import { wordsOf } from '../src/sources/js/syntax/surroundings.js';
import { extractMarkup } from '../src/sources/markup/extract-markup.js';
import type { FileRegexes } from '../src/sources/types.js';

/** Once for all rules. The key is the tree, since oxlint has one `sourceCode` object for all files. */
export function perFile<Value>(compute: (context: Rule.RuleContext) => Value): (context: Rule.RuleContext) => Value {
  const known = new WeakMap<object, Value>();
  return (context) => {
    const { ast } = context.sourceCode;
    if (!known.has(ast)) known.set(ast, compute(context));
    return known.get(ast)!;
  };
}

export const mayHoldRegexes = perFile(
  ({ filename, sourceCode }) => !isScript(filename) || mayHoldRegex(sourceCode.text),
);

/** An editor keeps this process for days, so each file gets a fresh look at the others. */
export const projectOf = perFile(() => new Project());

export const regexesIn = perFile((context) =>
  settleFamilies(find(context, new ProjectView(projectOf(context), absolutePath(context.cwd), 'file'))),
);

function isScript(filename: string): boolean {
  return SCRIPT_LANGUAGES.has(extname(filename));
}

function find(context: Rule.RuleContext, modules: ProjectView): FileRegexes {
  const {
    sourceCode: { ast, text },
    filename,
    physicalFilename = filename,
    cwd,
  } = context;
  const path = isAbsolute(physicalFilename) ? absolutePath(physicalFilename) : absolutePath(cwd, physicalFilename);
  const { templateBody } = ast as { templateBody?: Node };
  // vue-eslint-parser keeps the template apart, in a tree of its own. The CLI's reader takes both.
  const component = templateBody && /\.vue$/i.test(filename) && extractMarkup(text, 'vue', { path, modules });
  if (component && component.ok) return component;

  // oxlint shows only the script of a component. The unseen template may use any name that the script has.
  const hidesTemplate = /\.(?:vue|svelte|astro|html?)$/i.test(filename) && !/<\/script>|^---/m.test(text);
  const template = templateBody ? text.slice(rangeOf(templateBody).start, rangeOf(templateBody).end) : undefined;
  const surroundings = hidesTemplate ? wordsOf(text) : template === undefined ? undefined : wordsOf(template);
  return findRegexes(new Script(ast, text, { path, surroundings }), modules);
}
