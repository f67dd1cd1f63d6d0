// Bodies of a function of `text`. Each is run for real by the tests, so every mark is checked against V8.
const r = String.raw;

export const QUADRATIC: Record<string, string> = {
  'a lexer that slices': r`
    const found = [];
    while (text) {
      const match = /^\[([^\]]*)\]\(/.exec(text) ?? /^\w+/.exec(text);
      if (match) found.push(match[0]);
      text = text.slice(match ? match[0].length : 1);
    }`,
  'a sticky regex at each position': r`
    const link = /\[([^\]]*)\]\(/y;
    for (let at = 0, { length } = text; at < length; at++) {
      link.lastIndex = at;
      if (link.test(text)) out(at);
    }`,
  'a lexer that looks at the character first': r`
    let at = 0, match;
    while (at < text.length) {
      switch (text.charCodeAt(at)) {
        case 60:
          if ((match = text.substring(at).match(/^<[^>]+>/))) { at += match[0].length; continue; }
        default:
          at++;
      }
    }`,
  'a table of rules': r`
    const rules = [{ name: 'word', regex: /^\w+/ }, { name: 'note', regex: /^\/\*[^]*?\*\// }];
    let rest = text.trim();
    next: while (rest.length > 0) {
      for (const { name, regex } of rules) {
        const match = regex.exec(rest);
        if (!match) continue;
        out({ name, text: match[0] });
        rest = rest.slice(match[0].length);
        continue next;
      }
      rest = rest.slice(1);
    }`,
  'a table by name, and a search of it': r`
    const rules = { word: /\w+/y, tag: /<[^>]*>/y };
    for (let at = 0; at < text.length; ) {
      const rule = Object.values(rules).find((each) => ((each.lastIndex = at), each.test(text)));
      at = rule?.lastIndex ?? at + 1;
    }`,
  'a helper that takes the regex': r`
    let at = 0;
    function take(regex) {
      const match = regex.exec(text.slice(at));
      if (match) at += match[0].length;
      return match;
    }
    while (at < text.length) if (!take(/^\s+/) && !take(/^\{\{[^}]*\}\}/)) at++;`,
  'a class': r`
    class Lexer {
      tag = /<[^>]*>/y;
      constructor(source) { this.source = source; }
      take(regex) {
        regex.lastIndex = this.at;
        if (!regex.test(this.source)) return false;
        this.at = regex.lastIndex;
        return true;
      }
      run() {
        this.at = 0;
        while (this.at < this.source.length) if (!this.take(this.tag)) this.at++;
      }
    }
    new Lexer(text).run();`,
  'a search for a match that has to be here': r`
    while (text !== '') {
      const match = /@\w/.exec(text);
      text = text.slice(match?.index === 0 ? 2 : 1);
    }`,
  'a replace until nothing changes': r`
    let before;
    do { before = text; text = text.replace(/<[^<>]*>/g, ''); } while (text !== before);`,
  'a replace while a test holds': r`
    while (/\.\.\//.test(text)) text = text.replace(/\.\.\//g, '');`,
  'a replace that sets a flag': r`
    for (let changed = true; changed; ) {
      changed = false;
      text = text.replace(/\(([^()]*)\)/g, (all, inner) => ((changed = true), inner));
    }`,
  'a chain of replaces, by length': r`
    while (true) {
      const next = text.replace(/\0/g, '').replace(/javascript:/gi, '');
      if (next.length === text.length) break;
      text = next;
    }`,
  'one match at a time': r`
    while (text.includes('  ')) text = text.replace(/ {2}/, ' ');`,
};

export const ENDLESS: Record<string, [body: string, cause: string]> = {
  'no g flag': [
    r`const word = /\w+/; let count = 0, m; while ((m = word.exec(text)) !== null) out(m[0], count++);`,
    'without the g flag',
  ],
  'a literal in the test': [r`for (let m; (m = /\w+/g.exec(text)); ) out(m);`, 'made anew'],
  'a constructor in the test': [r`let m; while ((m = new RegExp('a' + 'b', 'g').exec(text))) out(m);`, 'made anew'],
  'match()': [r`let m; while ((m = text.match(/\d/g))) out(m);`, 'match() and search()'],
  'an empty match': [
    r`const line = /^.*$/gm; let m = line.exec(text); while (m) { out(m); m = line.exec(text); }`,
    'the empty text',
  ],
  'a break on failure alone': [
    r`const n = /\d*/g; for (;;) { const m = n.exec(text); if (!m) break; if (out(m)) continue; out(); }`,
    'the empty text',
  ],
  'a lexer that takes nothing': [r`while (text) text = text.slice(/^[a-z]*/.exec(text)[0].length);`, 'the empty text'],
  'a replace that resets it': [
    r`const x = /x/g; while (x.test(text)) out('x'.replace(x, 'y'));`,
    'lastIndex is set back',
  ],
  'a replacement that stays': [
    r`while (/\s/.test(text)) text = text.replace(/\s+/g, ' ');`,
    'leaves the match in place',
  ],
};

export const FINE: Record<string, string> = {
  'an exec loop': r`const word = /\w+/g; for (let m; (m = word.exec(text)); ) out(m);`,
  'a step over an empty match': r`const n = /\d*/g; for (let m; (m = n.exec(text)); ) if (m.index === n.lastIndex) n.lastIndex++;`,
  'a break on an empty match': r`const n = /\d*/g; for (let m; (m = n.exec(text)); ) if (!m[0]) break;`,
  'a way out that we cannot see': r`for (let m; (m = /\d/.exec(text)); ) if (out(m)) return;`,
  'a counter': r`for (let i = 0; i < 100000 && /\d/.test(text); i++) out(i);`,
  'a regex that is handed on': r`const n = /\d*/g; while (n.exec(text)) out(n);`,
  'a text that is handed on': r`const state = { text }; while (/\d/.test(state.text)) out(state);`,
  'a text that a callback changes': r`while (/\d/.test(text)) out(() => (text = ''));`,
  'a text that a helper changes': r`const step = (own) => (own.text = own.text.slice(1)); const state = { text }; while (/^\d/.test(state.text)) step(state);`,
  'a text that changes while it waits': r`out(() => (text = '')); return async () => { while (/\d/.test(text)) await 0; };`,
  'a match that is used up': r`const m = /(a)(b)/.exec(text) ?? []; while (m.length && /a/.test(text)) m.pop();`,
  'a lexer that throws on failure': r`while (text) { const m = /^<[^>]*>/.exec(text); if (!m) throw new Error(); text = text.slice(m[0].length); }`,
  'a lexer whose other rule takes the run': r`while (text) text = text.slice((/^\w+;/.exec(text) ?? /^\w+|^[^]/.exec(text))[0].length);`,
  'a lexer that reads a window': r`for (let at = 0; at < text.length; at++) out(/^<[^>]*>/.test(text.slice(at, at + 100)));`,
  'a lexer with a count': r`for (let at = 0; at < text.length; at++) out(/^<[^>]{0,100}>/.test(text.slice(at)));`,
  'a lexer behind a cap': r`if (text.length > 200) return; for (let at = 0; at < text.length; at++) out(/^<[^>]*>/.test(text.slice(at)));`,
  'a test at the end': r`while (/\/$/.test(text)) text = text.slice(0, -1);`,
  'a replace that makes no new match': r`let before; do { before = text; text = text.replace(/\t/g, ' '); } while (text !== before);`,
  'a replace that halves': r`while (/\/\//.test(text)) text = text.replace(/\/\//g, '/');`,
  'a text that squares its length': r`for (let i = 0; i < 9; i++) text = text.replace(/\w/g, text + text);`,
  'a stream with a match() of its own': r`if (text.next() === '?') while (text.match(/^\w-/));`,
  'a cap on the rounds': r`let left = 100, before; do { before = text; text = text.replace(/<[^<>]*>/g, ''); } while (text !== before && left-- > 0);`,
  'another replace that takes the attack away': r`let before; do { before = text; text = text.replace(/<[^<>]*>/g, '').replace(/</g, '&lt;'); } while (text !== before);`,
};
