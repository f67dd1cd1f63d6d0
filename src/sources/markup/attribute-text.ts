// How HTML spells text in an attribute's value: with character references, and with every line end read as LF.
import type * as Entities from 'entities/decode';
import type { TextEdit } from '../../pattern/types.js';
import { lazyPackage } from '../lazy-package.js';
import type { Quoting } from '../mapped-text.js';

const entities = lazyPackage<typeof Entities>((require) => require('entities/decode'));
const REFERENCE = /&(?:#\d+|#[xX][\da-fA-F]+|[a-zA-Z][a-zA-Z\d]*);?|\r\n?|\0/g;

/** `reserved` matches what would end the value or start code in it, and is spelled by reference. */
export function referenceQuoting(reserved: RegExp): Quoting {
  const needsReference = new RegExp(`${reserved.source}|\\r|&(?=[#a-zA-Z]|$)`, 'g');
  return {
    escapes(body) {
      if (reserved.test(body)) return undefined;
      const edits: TextEdit[] = [];
      for (const { 0: written, index } of body.matchAll(REFERENCE)) {
        const end = index + written.length;
        // As in the query of a URL, `&name=` is no reference.
        if (body[end] === '=' && /^&[a-zA-Z\d]+$/.test(written)) continue;
        const text = written[0] === '\r' ? '\n' : written === '\0' ? '\ufffd' : entities().decodeHTMLAttribute(written);
        if (text !== written) edits.push({ start: index, end, text });
      }
      return edits;
    },
    encode: (text) => text.replace(needsReference, (chars) => [...chars].map(reference).join('')),
  };
}

const NAMED: Record<string, string> = { '&': '&amp;', '"': '&quot;', '>': '&gt;' };

function reference(char: string): string {
  return NAMED[char] ?? `&#${char.charCodeAt(0)};`;
}

export type Quote = '"' | "'" | '';

/** `startsCode` is a pattern for what a template language reads as code in such a value. */
export function attributeQuoting(quote: Quote, startsCode?: string): Quoting {
  const enders = quote === '' ? '^["\']|^$|[\t\n\f\r >]' : quote;
  return referenceQuoting(new RegExp(startsCode ? `${enders}|${startsCode}` : enders));
}
