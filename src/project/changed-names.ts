// The names that a file may give another value, by a scan of its text: too many files import a shared module to parse
// them all. A name too many only lists a pattern as unchecked.

const NAME = String.raw`([\w$]{1,80})`;
const ASSIGNS = String.raw`[ \t]{0,8}(?:\+|\|\||\?\?)?=(?![=>])`;

const CHANGES = [
  String.raw`(?<!exports|this)\.${NAME}${ASSIGNS}`,
  String.raw`(?<![\w$])${NAME}(?:\.(?:push|unshift|splice)\(|\[[^[\]\n]{1,80}\]${ASSIGNS})`,
  String.raw`Object\.assign\((?:[\w$]{1,80}\.){0,4}${NAME},`,
].map((source) => new RegExp(source, 'g'));

/** A field, a method or a getter, or an assignment to a member of `this`. */
const OVERRIDES = [
  String.raw`(?:[{};\n][ \t]{0,16}|\b(?:get|static|readonly|override|public|protected) )${NAME}[ \t]{0,8}[=(:]`,
  String.raw`\bthis\.${NAME}${ASSIGNS}`,
].map((source) => new RegExp(source, 'g'));

export interface ChangedNames {
  changed: Set<string>;
  overridden: Set<string>;
}

export function changedNamesIn(text: string): ChangedNames {
  const namesBy = (scans: readonly RegExp[]): Set<string> =>
    new Set(scans.flatMap((scan) => Array.from(text.matchAll(scan), ([, name]) => name)));
  return { changed: namesBy(CHANGES), overridden: namesBy(/\bextends\b/.test(text) ? OVERRIDES : []) };
}
