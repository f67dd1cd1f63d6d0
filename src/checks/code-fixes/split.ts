// `text.split(/\s*,\s*/)` to `text.split(',').map((part) => part.trim())`.
import { isSubset, overlaps, sizeOf, SPACES } from '../../pattern/chars/char-set.js';
import { modeOf } from '../../pattern/chars/class-contents.js';
import { parseRegex } from '../../pattern/parse.js';
import { copy } from '../../rewrite/print/copy.js';
import { charsOf, hasLoop, minLength } from '../../rewrite/syntax/measures.js';
import { flatten } from '../../rewrite/syntax/paths.js';
import { replaceMethods, shownInput, stringLiteral, textOf } from './call.js';
import { behavesAs, OTHER_SPACE, paddingOf } from './padding.js';
import { trimmer } from './trim.js';
import type { CodeFix, Context } from './types.js';

export function splitFix({ site, call, lacks }: Context): CodeFix | undefined {
  const padding = call.method === 'split' && !lacks.includes('trim') ? paddingOf(site) : undefined;
  if (!padding || site.usage.ignoresSticky) return undefined;
  const mode = modeOf(site.flags);
  const separator = flatten(parseRegex(site).alternatives[0].elements).filter(
    (node) => !isSubset(charsOf([node], mode), SPACES),
  );
  if (minLength(separator) === 0 || separator.some(hasLoop)) return undefined;
  if (overlaps(charsOf(separator, mode), SPACES)) return undefined;

  const pattern = { source: copy(separator), flags: site.flags };
  const run = `${padding.atom}*`;
  const forms = [run + pattern.source + run, run + pattern.source];
  const form = forms.findIndex((source) => behavesAs(site, { source, flags: site.flags }, 'repeat'));
  if (form < 0) return undefined;

  const sets = separator.map((node) => (node.type === 'Quantifier' ? [] : charsOf([node], mode)));
  const isLiteral =
    sets.every((set) => sizeOf(set) === 1) && separator.every(({ type }) => type.startsWith('Character'));
  const first = isLiteral
    ? stringLiteral(call, String.fromCodePoint(...sets.map(([char]) => char)))
    : site.spell(pattern);
  const list = [first, ...call.rest.map((node) => textOf(call, node))].join(', ');
  const text = `split(${list}).map(${trimmer('part', 'trim', lacks.includes('es2015'))})`;
  return {
    name: 'split-then-trim',
    code: `${shownInput(call)}.${text}`,
    edits: [replaceMethods(call, call, text)],
    description: 'split at the separator alone, and then trim each part',
    changes: [
      `white space at the two ends of the whole text${form === 1 ? ', and after a separator,' : ''} is stripped too`,
      ...(padding.isWhole ? [] : [OTHER_SPACE]),
    ],
    pattern: { ...pattern, isSame: false },
  };
}
