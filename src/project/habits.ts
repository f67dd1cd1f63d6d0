// What a file may do that reaches other files without an import, by a scan of its text. A match too many costs only
// an automatic fix.

const LAST_MATCH =
  /\bRegExp\s{0,80}(?:\??\.(?:\$|input|last|left|right)|(?:\?\.)?\[[^\]])|\} ?= ?(?:\w{1,10}\.)?RegExp\b(?![.(])/;
/** The same through an alias. */
const ALIASED_LAST_MATCH = /[A-Za-z_)]\.(?:\$[1-9]\b|lastMatch\b|lastParen|leftContext|rightContext)/;
const ALIAS = /[^=!]= ?(?:\w{1,10}\.)?RegExp\b(?![.(])|[(,] ?RegExp[,)]|\/\.constructor/;

const COMPUTED_IMPORT =
  /\b(?:import|require) ?\((?!\s{0,80}["'][^"'\n]{1,300}["']\s{0,80}[,)])|createRequire|import\.meta\.glob|require\.context/;

export const HABITS = {
  readsLastMatch: (text: string): boolean =>
    (text.includes('RegExp') && LAST_MATCH.test(text)) ||
    (/RegExp|\/\.constructor/.test(text) && ALIASED_LAST_MATCH.test(text) && ALIAS.test(text)),
  computesImports: (text: string): boolean => COMPUTED_IMPORT.test(text),
};

export type Habit = keyof typeof HABITS;
