// Cuts a page or a component into tags, comments and embedded code. An HTML tokenizer does the reading. It is fed
// piece by piece, and gets filler of the same length in the place of embedded code, where `<` and quotes mean nothing.
import type * as Html from 'htmlparser2';
import type { QuoteType, TokenizerCallbacks } from 'htmlparser2';
import type { Span } from '../../pattern/types.js';
import { lazyPackage } from '../lazy-package.js';
import type { SourceComment } from '../types.js';
import type { Quote } from './attribute-text.js';

export interface Attribute {
  name: string;
  quote: Quote;
  /** Without its quotes. */
  value?: Span;
  /** The embedded code in the value, or in the place of the name. */
  code: Code[];
}

export interface Tag {
  name: string;
  /** The start tag. */
  range: Span;
  attributes: Attribute[];
  /** The content of an element that holds no markup, such as a script. */
  raw?: Span;
}

/** Code in a template, with its delimiters and without. */
export interface Code {
  outer: Span;
  inner: Span;
  comments: SourceComment[];
}

/** What sets one template language apart, for the scanner. */
export interface Syntax {
  /** `<Title>` is a component, and `<title>` may hold code. */
  hasComponents: boolean;
  /** The code that starts at this `{` or backtick, if any does. */
  codeAt?(offset: number, place: Place): Code | 'unclosed' | undefined;
  /** Whether this element's content is not markup. `templates` is how many `<template>` are open around it. */
  isRaw?(tag: Tag, templates: number): boolean;
}

export type Place = 'text' | 'tag' | 'quoted value' | 'unquoted value';

export type Scan =
  { ok: true; tags: Tag[]; textCode: Code[]; comments: SourceComment[] } | { ok: false; fault: string; at: number };

const html = lazyPackage<typeof Html>((require) => require('htmlparser2'));

function quoteOf(type: QuoteType): Quote {
  const { Double, Single } = html().QuoteType;
  return type === Double ? '"' : type === Single ? "'" : '';
}

const FOREIGN_ROOTS = new Set(['svg', 'math']);
const HTML_IN_FOREIGN = new Set(['foreignobject', 'desc', 'mi', 'mo', 'mn', 'ms', 'mtext']);

export function scanMarkup(text: string, start: number, syntax: Syntax): Scan {
  return new Scanner(text, syntax).run(start);
}

class Scanner implements TokenizerCallbacks {
  private readonly tokenizer = new (html().Tokenizer)({ decodeEntities: false, recognizeSelfClosing: true }, this);
  private readonly tags: Tag[] = [];
  private readonly textCode: Code[] = [];
  private readonly comments: SourceComment[] = [];
  /** How much the tokenizer has been given. */
  private fed = 0;
  private textEnd = 0;
  private tag: Tag | undefined;
  private attribute: Attribute | undefined;
  /** Code in a tag whose attribute has not been announced yet. */
  private nameCode: Code[] = [];
  /** An element whose content is yet to be skipped. */
  private rawTag: Tag | undefined;
  private templates = 0;
  /** The open elements that switch between HTML and SVG or MathML, innermost last. */
  private readonly namespaces: string[] = [];

  constructor(
    private readonly text: string,
    private readonly syntax: Syntax,
  ) {}

  run(start: number): Scan {
    const { text } = this;
    const stops = /[>{`]/g;
    this.fill(start, ' ');
    for (let stop = this.find(stops); stop < text.length; stop = this.find(stops)) {
      this.tokenizer.write(text.slice(this.fed, (this.fed = stop + 1)));
      if (this.rawTag) this.skipRawText(this.rawTag);
      else if (text[stop] !== '>' && !this.skipCode(stop)) {
        return { ok: false, fault: `"${text[stop]}" is never closed`, at: stop };
      }
    }
    this.tokenizer.write(text.slice(this.fed));
    this.tokenizer.end();
    return { ok: true, tags: this.tags, textCode: this.textCode, comments: this.comments };
  }

  private find(pattern: RegExp): number {
    pattern.lastIndex = this.fed;
    return pattern.exec(this.text)?.index ?? this.text.length;
  }

  private fill(end: number, filler: string): void {
    this.tokenizer.write(filler.repeat(end - this.fed));
    this.fed = end;
  }

  private skipRawText(tag: Tag): void {
    const name = tag.name.replace(/\W/g, '\\$&');
    tag.raw = { start: this.fed, end: this.find(new RegExp(`</${name}[\\s/>]`, 'gi')) };
    this.fill(tag.raw.end, ' ');
    this.rawTag = undefined;
  }

  /** False if code starts at this offset and never ends. */
  private skipCode(offset: number): boolean {
    const place = this.place();
    const code = place && this.syntax.codeAt?.(offset, place);
    if (code === undefined || code === 'unclosed') return code === undefined;
    (place === 'text' ? this.textCode : place === 'tag' ? this.nameCode : this.attribute!.code).push(code);
    for (const comment of code.comments) this.comments.push(comment);
    this.fill(code.outer.end, '_');
    return true;
  }

  /** Where the last character stands that the tokenizer was given. In a comment it reports nothing. */
  private place(): Place | undefined {
    const value = this.attribute?.value;
    if (value) return /["']/.test(this.text[value.start - 1]) ? 'quoted value' : 'unquoted value';
    return this.tag ? 'tag' : this.textEnd === this.fed ? 'text' : undefined;
  }

  /** In HTML the tokenizer knows best which elements hold plain text. In a component, `isRaw` decides. */
  isInForeignContext(): boolean {
    return this.syntax.hasComponents;
  }

  onopentagname(start: number, end: number): void {
    this.tag = { name: this.nameIn(start, end), range: { start: start - 1, end }, attributes: [] };
  }

  onattribname(start: number, end: number): void {
    this.attribute = { name: this.nameIn(start, end), quote: '', code: this.nameCode };
    this.nameCode = [];
    this.tag?.attributes.push(this.attribute);
  }

  onattribdata(start: number, end: number): void {
    this.attribute!.value = { start: this.attribute!.value?.start ?? start, end };
  }

  onattribend(quote: QuoteType): void {
    this.attribute!.quote = quoteOf(quote);
    this.attribute = undefined;
  }

  onopentagend(end: number): void {
    const tag = this.endTag(end);
    if (tag.name === 'script' || tag.name === 'style' || this.syntax.isRaw?.(tag, this.templates)) this.rawTag = tag;
    if (tag.name === 'template') this.templates++;
    if (FOREIGN_ROOTS.has(tag.name) || HTML_IN_FOREIGN.has(tag.name)) this.namespaces.push(tag.name);
  }

  onselfclosingtag(end: number): void {
    const tag = this.endTag(end);
    // In HTML the slash closes nothing, and a browser runs what follows. In SVG and in a component it does close.
    const closes = this.syntax.hasComponents || FOREIGN_ROOTS.has(this.namespaces.at(-1) ?? '');
    if (tag.name === 'script' && !closes) this.rawTag = tag;
  }

  private endTag(end: number): Tag {
    const tag = this.tag!;
    tag.range.end = end + 1;
    this.tags.push(tag);
    this.tag = undefined;
    return tag;
  }

  onclosetag(start: number, end: number): void {
    const name = this.nameIn(start, end);
    if (name === 'template' && this.templates > 0) this.templates--;
    if (name === this.namespaces.at(-1)) this.namespaces.pop();
  }

  oncomment(start: number, end: number, dashes: number): void {
    if (!this.text.startsWith('<!--', start - 4)) return;
    const range = { start: start - 4, end: Math.min(end + 1, this.text.length) };
    this.comments.push({ range, text: this.text.slice(start, end - dashes) });
  }

  ontext(_: number, end: number): void {
    this.textEnd = end;
  }

  private nameIn(start: number, end: number): string {
    const name = this.text.slice(start, end);
    return this.syntax.hasComponents ? name : name.toLowerCase();
  }

  // The tokenizer reports these too.
  onattribentity(): void {}
  ontextentity(): void {}
  oncdata(): void {}
  ondeclaration(): void {}
  onprocessinginstruction(): void {}
  onend(): void {}
}
