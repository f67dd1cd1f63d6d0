// The Fetch standard: handlers of a `Request`.
import { subtract } from '../../../pattern/chars/char-set.js';
import { ALL_UNITS, ANY_TEXT, charsOf, within } from '../shape.js';
import {
  body,
  each,
  limited,
  params,
  remote,
  TEXT,
  URL_TEXT,
  urlObject,
  type Framework,
  type Model,
} from '../model.js';

export function bodyMethods(content: Model): Record<string, Model> {
  return {
    ...each('json formData blob arrayBuffer bytes', { returns: content }),
    text: { returns: { input: { ...content.input!, ...TEXT, otherwise: undefined } } },
    body: content,
  };
}

const ONE_LINE = within(subtract(ALL_UNITS, charsOf('\0\n\r')));

export const fetchRequest: Model = {};
fetchRequest.members = {
  ...bodyMethods(body()),
  // Only some servers hold them to Latin-1, or to Node's size.
  headers: remote('the headers of the request', { shape: ANY_TEXT, members: { '*': { ...TEXT, shape: ONE_LINE } } }),
  url: remote('the URL of the request', URL_TEXT),
  clone: { returns: fetchRequest },
};

/** What Remix, SvelteKit and Astro give a route. */
const routeEvent: Model = { members: { request: fetchRequest, params: limited(params), url: limited(urlObject) } };
const METHODS = /^(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)$/;
const serve: Model = { calls: [fetchRequest], handlerKeys: ['fetch', 'handler'] };

export const fetchStandard: Framework = {
  globals: each('Bun Deno', { members: { serve } }),
  types: { '': { Request: fetchRequest } },
  signatures: [
    {
      name: METHODS,
      parameters: /^_?req(?:uest)?(?:,|$)/,
      gives: [fetchRequest, { members: { params } }],
      isCertain: true,
    },
    { name: /^fetch$/, parameters: /^req(?:uest)?(?:,|$)/, gives: [fetchRequest] },
    { name: METHODS, parameters: /^(?:\{\}|event|context)$/, gives: [routeEvent] },
    { name: /^(?:loader|action|load|onRequest\w*)$/, parameters: /^(?:\{\}|event|context|args)$/, gives: [routeEvent] },
    {
      parameters: /^req(?:uest)?(?:,|$)/,
      gives: [{ isPartial: true, members: each('json formData', { returns: body() }) }],
    },
  ],
};
