// What ordinary text is made of. Where several of these show a difference, a reader is shown the first.

/** For a loop that nothing else is asked of. It gets the first that it allows. */
export const WORDS: readonly string[] = ['text', 'TEXT', '42', ' '];

/** What a loop may be asked to hold. Brackets and quotes come in pairs, as they do in all but broken text. */
export const FILLINGS: readonly string[] = [
  'two words',
  'one\ntwo',
  'one\n\ntwo',
  'one\r\ntwo',
  'http://localhost:8080/app.js',
  'https://example.com/a?b=1&c=2#top',
  'src/lib/index.min.js',
  'C:\\Program Files (x86)\\app',
  'src/*.css',
  'ann.lee@example.com',
  '@scope/name',
  'snake_case_name',
  'kebab-case-name',
  'camelCase2',
  '1.20.3',
  '12:30:45',
  '2024-01-31',
  'a (small) note',
  'max(1)',
  'list[0]',
  '{name}',
  '{"a": {"b": [1, 2]}}',
  'List<T>',
  'a <b>bold</b> word',
  '<a href="/home" id="top">home</a>',
  'if (a < b && c > 0) { run(a, b); }',
  'f() {\n  return 1;\n}\n',
  'a[href="http://example.com/"]',
  'color: red; width: 50%',
  'say "hi" now',
  "say 'hi' now",
  'say \\"hi\\" now',
  "it's",
  'Yes, it is. Is it? Yes!',
  '$5 + 2 * 3 - 1 = 10',
  'a `code` span',
  'a **bold** word',
  'see [the docs](docs.md) too',
  '![logo](logo.png)',
  '| a | b |',
  'issue #12',
  'café',
];

/** For a loop that holds no words. */
export const BLANKS: readonly string[] = ['  ', '\t', '\n', '\n  ', '\n\n', '\r\n'];

/** Only a bound on a loop can tell these from short ones. */
export const LONG = { paragraph: 'word '.repeat(55), page: 'a line\n'.repeat(145), data: 'A9+/'.repeat(255) };

export type Setting = readonly [before: string, after: string];

/** What stands round a match. */
export const SETTINGS: readonly Setting[] = [
  ['', ''],
  ['some ', ' here'],
  ['  ', ' '],
  ['(', ')'],
  ['"', '"'],
  ['a, ', ', b'],
  ['1. ', '.'],
  ['key=', ';'],
  ['this.', ''],
  ['src/', ''],
  ['--', ''],
  ['first line\n', '\nlast line'],
  ['first line\n\n', '\n\nlast line\n'],
  ['first line\r\n', '\r\n'],
];

export const GLUED: Setting = ['some name', ''];
export const LAST_LINE: Setting = ['first line\n', ''];

/** What stands between two matches. */
export const GAPS: readonly string[] = [' and ', ' ', '', '\n', ' \n', '\n\n'];
