// Packages that parse or convert a text, and so hand it on. Any method of what they parse gives more of that text.
import { DERIVED, PARSED } from './language.js';
import { functions, holding, type Framework } from './model.js';

const TREE = `(escape($1..); ${PARSED} | unknown)`;
const TEXT = 'escape($1..); @derive(text($0))';
const WITH_CALLBACK = `tree = ${PARSED}; $1?(unknown, tree); $2?(unknown, tree); ${TREE}`;
const ANY_FORM = `(${WITH_CALLBACK}) | @derive(text($0))`;
const FEED = `<piece = ${PARSED}; (^0.ontext | ^0.oncomment | ^0.onopentag | ^0.onattribute)?(piece, piece)>`;
const FORMATS = holding({
  'parse load safeLoad loadAll parseDocument parseAllDocuments parseString parseStringPromise parseHTML parseFragment':
    WITH_CALLBACK,
  'stringify dump serialize': DERIVED,
  'Parser XMLParser DOMParser': `escape($0); object{parse: <${TREE}>, parseFromString: <${TREE}>, parseString: <${WITH_CALLBACK}>, parseStringPromise: <${TREE}>,
    write: ${FEED}, end: ${FEED}, parseComplete: ${FEED}, ^: unknown}`,
});

/** Its extensions are called with pieces of whatever it converts, anywhere in the program. */
const marked = holding(
  {
    'parse parseInline lexer': `~marked = text($0); ${ANY_FORM}`,
    use: `each = ($0..).extensions.*; piece = @piece(~marked); token = data | %parse(~marked);
    each.tokenizer(piece); each.start(piece); each.renderer(token); ($0..).tokenizer.?(piece); ($0..).renderer.?(token);
    ($0..).walkTokens(token); ($0..).hooks.?(piece); escape($0..); unknown`,
  },
  `~marked = text($0); ${TEXT}`,
);
Object.assign(marked.members!, { marked, Marked: { returns: marked } });

const turndown = holding({
  turndown: `~turndown = text($0); ${TEXT}`,
  addRule: '$1.replacement(@derive(~turndown), data | %parse(~turndown)); escape($1); this',
  'use keep remove': 'escape($0); this',
});
const markdown = holding({
  'render renderInline makeHtml parse process processSync': `~markdown = text($0); ${ANY_FORM}`,
  'core block inline': holding({
    ruler: holding({ 'push before after at': '($1 | $2)?(object{src: @piece(~markdown), ^: unknown}); escape($1..)' }),
  }),
  'use enable disable set': 'escape($0..); this',
});

export const converters: Framework = {
  globals: { DOMParser: FORMATS.members!.DOMParser },
  packages: functions({
    [`json5 qs query-string cookie yaml js-yaml toml ini xml2js fast-xml-parser @xmldom/xmldom parse5 htmlparser2 linkedom
      node-html-parser papaparse csv-parse csv-parse/sync rss-parser`]: FORMATS,
    jsdom: holding({ JSDOM: TREE }),
    '@mozilla/readability': holding({ Readability: 'data | %parse($0) | unknown' }),
    cheerio: holding({ load: `tree = ${TREE}; <tree> | tree` }),
    'gray-matter front-matter': TREE,
    marked,
    turndown: { returns: turndown },
    'markdown-it': { returns: markdown },
    'showdown remarkable unified remark': holding({ 'Converter Remarkable unified remark': { returns: markdown } }),
    'sanitize-html striptags xss': TEXT,
    'html-to-text he entities html-entities dompurify isomorphic-dompurify iconv-lite': holding({
      'convert htmlToText decode encode decodeHTML unescape sanitize': TEXT,
    }),
  }),
};
