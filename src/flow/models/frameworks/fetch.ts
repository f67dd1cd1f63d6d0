// The Fetch standard: handlers of a `Request`.
import {
  body,
  each,
  headers,
  params,
  remote,
  TEXT,
  URL_TEXT,
  urlObject,
  NODE_HEADERS,
  type Framework,
  type Model,
} from '../model.js';

export function bodyMethods(content: Model): Record<string, Model> {
  return {
    ...each('json formData blob arrayBuffer bytes', { returns: content }),
    text: { returns: remote(content.input!.what, TEXT) },
    body: content,
  };
}

export const fetchRequest: Model = {};
fetchRequest.members = {
  ...bodyMethods(body()),
  headers,
  url: remote('the URL of the request', URL_TEXT, NODE_HEADERS),
  clone: { returns: fetchRequest },
};

/** What Remix, SvelteKit and Astro give a route. */
const routeEvent: Model = { members: { request: fetchRequest, params, url: urlObject } };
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
