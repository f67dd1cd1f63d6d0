// The page's policy lets HTML and workers be made only here, and HTML only from `markup`, which escapes all text.
import { markup, type Content } from '../../src/report/html/markup.js';

interface Policy {
  createHTML(text: string): string;
  createScriptURL(url: string): string;
}

const asIs: Policy = { createHTML: (text) => text, createScriptURL: (url) => url };
const { trustedTypes } = globalThis as { trustedTypes?: { createPolicy(name: string, rules: Policy): Policy } };
const policy = trustedTypes?.createPolicy('playground', asIs) ?? asIs;

export function byId<Kind extends Element = HTMLElement>(id: string): Kind {
  return document.querySelector<Kind>(`#${id}`)!;
}

export function show(target: Element, content: Content): void {
  target.innerHTML = policy.createHTML(markup`${content}`.text);
}

/** Leaves the caret alone in a field that already has the value. */
export function fill(field: { value: string }, value: string): void {
  if (field.value !== value) field.value = value;
}

export function workerFactory(script: string): () => Worker {
  const url = policy.createScriptURL(URL.createObjectURL(new Blob([script], { type: 'text/javascript' })));
  return () => new Worker(url);
}

/** A failure is told too: the clipboard may be refused. */
export async function copyFrom(button: HTMLElement, text: string): Promise<void> {
  const label = (button.dataset.label ??= button.textContent);
  try {
    await navigator.clipboard.writeText(text);
    button.textContent = 'Copied';
  } catch {
    button.textContent = 'Not allowed';
  }
  setTimeout(() => (button.textContent = label), 1500);
}
