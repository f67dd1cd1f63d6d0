// May a page load this file as a classic script? Its top-level names are then shared with every other script there.
import { oncePer } from '../../once.js';
import { children, isFunction, type Path } from './ast.js';
import { MODULE_NAMES, type Scopes } from './scope.js';

const MODULE_FILE = /\.(?:[cm][jt]s|vue|svelte|astro)$/i;
const MAY_SKIP = /^(?:If|Switch|Try)Statement$|^(?:Conditional|Logical|Unary)Expression$/;

export const mayBeClassicScript = oncePer((program: Path, scopes: Scopes, file: string | undefined): boolean => {
  if (MODULE_FILE.test(file ?? '')) return false;
  if (children(program, 'body').some(({ node }) => /^(?:TS)?(?:Import|Export)/.test(node.type))) return false;
  // A file that asks whether there is a `module` is written to run without one.
  return !MODULE_NAMES.some((name) => scopes.globals(name).some(alwaysRuns));
});

function alwaysRuns(name: Path): boolean {
  for (let path = name; path !== path.parent; path = path.parent) {
    if (isFunction(path.node) || MAY_SKIP.test(path.node.type)) return false;
  }
  return true;
}
