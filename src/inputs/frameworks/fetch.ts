// The Fetch standard: handlers of a `Request`, and responses. axios is here too.
import {
  body,
  each,
  headers,
  message,
  params,
  remote,
  TEXT,
  URL_TEXT,
  urlObject,
  NODE_HEADERS,
  type Framework,
  type Model,
} from './model.js';

function bodyMethods(content: Model): Record<string, Model> {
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

const responseBody = message('the body of a response');
const responseHeaders: Model = { input: { ...headers.input!, what: 'the headers of a response' } };
const response: Model = {};
response.members = { ...bodyMethods(responseBody), headers: responseHeaders, clone: { returns: response } };
const fetch: Model = { returns: response };

const axiosResponse: Model = { members: { data: responseBody, headers: responseHeaders } };
const axios: Model = { returns: axiosResponse };
axios.members = {
  ...each('request get delete head options post put patch postForm putForm patchForm', { returns: axiosResponse }),
  create: { returns: axios },
};

/** What Remix, SvelteKit and Astro give a route. */
const routeEvent: Model = { members: { request: fetchRequest, params, url: urlObject } };
const METHODS = /^(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)$/;
const serve: Model = { calls: [fetchRequest], handlerKeys: ['fetch', 'handler'] };

export const fetchStandard: Framework = {
  globals: { fetch, ...each('Bun Deno', { members: { serve } }) },
  packages: { ...each('node-fetch cross-fetch', fetch), undici: { members: { fetch } }, axios },
  types: { '': { Request: fetchRequest }, axios: { AxiosInstance: axios, AxiosResponse: axiosResponse } },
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
