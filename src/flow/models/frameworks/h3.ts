// h3, whose helpers Nuxt and Nitro provide without an import.
import { body, cookies, each, header, headers, params, query, urlObject, type Framework } from '../model.js';

const helpers = {
  ...each('readBody readRawBody readValidatedBody readMultipartFormData', { returns: body() }),
  ...each('getQuery getValidatedQuery', { returns: query }),
  ...each('getRouterParam getRouterParams getValidatedRouterParams', { returns: params }),
  ...each('getHeader getRequestHeader', { returns: header }),
  ...each('getHeaders getRequestHeaders', { returns: headers }),
  ...each('getCookie parseCookies', { returns: cookies }),
  getRequestURL: { returns: urlObject },
};

export const h3: Framework = { packages: { h3: { members: helpers } }, globals: helpers };
