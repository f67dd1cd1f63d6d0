// The responses of other servers: `fetch`, axios, got, ky, ofetch, superagent and undici.
import { bodyMethods } from './fetch.js';
import { each, from, responseBody as body, responseHeaders, type Framework, type Model } from '../model.js';

/** It can be called, has a method for each verb, and makes others of its kind. */
function client(response: Model): Model {
  const model: Model = { returns: response };
  model.members = {
    ...each('request get delete head options post put patch postForm putForm patchForm', { returns: response }),
    ...each('create extend', { returns: model }),
  };
  return model;
}

const response: Model = {};
response.members = { ...bodyMethods(body), headers: responseHeaders, clone: { returns: response } };
const fetch: Model = { returns: response };

const axiosResponse: Model = { members: { data: body, headers: responseHeaders } };
const axios = client(axiosResponse);

/** Its promise has the methods, and what that resolves to has the members. */
const gotResponse: Model = {
  members: { ...each('body rawBody', body), ...each('text json buffer', { returns: body }), headers: responseHeaders },
};

const agentResponse: Model = {};
agentResponse.members = {
  ...each('set query send type accept auth timeout retry', { returns: agentResponse }),
  ...each('body text', body),
  ...each('header headers', responseHeaders),
};

const undiciResponse: Model = { members: { body: { members: bodyMethods(body) }, headers: responseHeaders } };

/** All else that a driven browser has leads to its pages. */
const driven: Model = {};
driven.returns = driven;
driven.members = {
  '*': driven,
  ...each('content title url evaluate $eval $$eval textContent innerText innerHTML getAttribute text json', {
    returns: from('response', 'from a page that is loaded'),
  }),
};

export const clients: Framework = {
  globals: { fetch },
  packages: {
    ...each('node-fetch cross-fetch', fetch),
    ...each('playwright playwright-core playwright-extra puppeteer puppeteer-core puppeteer-extra', driven),
    swr: { returns: { members: { data: body } } },
    '@tanstack/react-query': {
      members: each('useQuery useSuspenseQuery', { summary: 'escape($0); object{data: $0.queryFn?(), ^: unknown}' }),
    },
    axios,
    got: client(gotResponse),
    ky: client(response),
    ofetch: { members: each('ofetch $fetch', { returns: body }) },
    superagent: client(agentResponse),
    undici: { members: { fetch, request: { returns: undiciResponse } } },
  },
  types: {
    ...each('playwright playwright-core puppeteer', each('Page Browser BrowserContext', driven)),
    axios: { AxiosInstance: axios, AxiosResponse: axiosResponse },
  },
};
