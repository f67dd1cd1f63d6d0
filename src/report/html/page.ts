// One self-contained page. Its content security policy admits its own style and script, and nothing else.
import { createHash } from 'node:crypto';
import { Markup, markup } from './markup.js';

export interface Page {
  title: string;
  body: Markup;
  /** Added to the base style. Like `script`, it must be our own text. */
  style: string;
  script?: string;
  /** Further directives of the policy. */
  directives?: readonly string[];
}

const BASE_STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --well: #f4f5f7; --line: #dde1e6; --text: #1b2129; --muted: #59636e;
  --accent: #0b5cc4; --bad: #bb2028; --bad-wash: #fdeceb; --bad-mark: #fbc9c6; --warn: #855600; --warn-wash: #fdf1d3;
  --good: #17692f; --good-wash: #e6f6ea; --good-mark: #aee8bc;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, 'Liberation Mono', monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0f1318; --card: #181d24; --well: #11161c; --line: #313944; --text: #e4e9ef; --muted: #9ba6b2;
    --accent: #7ab4ff; --bad: #ff8f88; --bad-wash: #351d20; --bad-mark: #6e2a2c; --warn: #e8bb55; --warn-wash: #372d15;
    --good: #6bd486; --good-wash: #152a1e; --good-mark: #1f5a33;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  max-width: 76rem; margin: 0 auto; padding: 2rem clamp(0.75rem, 3vw, 2rem);
  background: var(--page); color: var(--text); overflow-wrap: anywhere;
  font: 15px/1.5 system-ui, -apple-system, 'Segoe UI', Roboto, 'Liberation Sans', sans-serif;
}
h1 { margin: 0; font-size: 1.6rem; letter-spacing: -0.01em; }
h2 { margin: 2rem 0 0.75rem; font-size: 1.15rem; }
code { font: 13px/1.6 var(--mono); font-variant-ligatures: none; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
`;

export function renderPage({ title, body, style, script, directives = [] }: Page): string {
  const css = BASE_STYLE + style;
  const policy = [
    "default-src 'none'",
    `style-src ${hashSource(css)}`,
    ...(script ? [`script-src ${hashSource(script)}`] : []),
    "base-uri 'none'",
    "form-action 'none'",
    ...directives,
  ];
  return markup`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${new Markup(policy.join('; '))}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <style>${new Markup(css)}</style>
    </head>
    <body>
    ${body}
    ${script && markup`<script>${new Markup(script)}</script>`}
    </body>
    </html>
  `.text;
}

function hashSource(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
