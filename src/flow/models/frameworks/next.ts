import { pageHook } from './browser.js';
import { fetchRequest } from './fetch.js';
import {
  body,
  cookies,
  each,
  headers,
  limited,
  NODE_HEADERS,
  params,
  query,
  rawUrl,
  urlObject,
  type Framework,
  type Model,
} from '../model.js';
import { incomingMessage } from './node-http.js';

const request: Model = {
  members: {
    ...fetchRequest.members,
    headers,
    url: limited(fetchRequest.members!.url, NODE_HEADERS),
    nextUrl: urlObject,
    cookies,
  },
};
const apiRequest: Model = {
  members: {
    ...incomingMessage.members,
    query,
    cookies,
    body: body({
      bytes: 1_048_576,
      name: 'the 1 MB of body of Next.js',
      encoding: 'json',
      option: { key: 'sizeLimit', subject: 'body' },
    }),
  },
};
const pageContext: Model = { members: { req: apiRequest, query, params, resolvedUrl: rawUrl } };
const argument = body({
  bytes: 1_048_576,
  name: 'the 1 MB of a server action',
  encoding: 'json',
  option: { key: 'bodySizeLimit', subject: 'a server action' },
});

export const next: Framework = {
  packages: {
    'next/headers': { members: { headers: { returns: headers }, cookies: { returns: cookies } } },
    'next/navigation': { members: each('useSearchParams useParams usePathname', pageHook) },
    'next/router': { members: { useRouter: { returns: { members: each('query asPath', pageHook.returns!) } } } },
  },
  types: {
    'next/server': { NextRequest: request },
    next: {
      NextApiRequest: apiRequest,
      GetServerSidePropsContext: pageContext,
      ...each('NextApiHandler', { calls: [apiRequest] }),
    },
  },
  signatures: [
    { file: /\/pages\/api\//, name: /^default$/, gives: [apiRequest], isCertain: true },
    {
      file: /\/route\.[jt]sx?$/,
      name: /^(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)$/,
      gives: [request, { members: { params } }],
      isCertain: true,
    },
    {
      file: /\/(?:middleware|proxy)\.[jt]s$/,
      name: /^(?:middleware|proxy|default)$/,
      parameters: /^req(?:uest)?(?:,event)?$/,
      gives: [request],
    },
    { name: /^getServerSideProps$/, gives: [pageContext] },
    {
      file: /^(?=.*\/app\/).*\/(?:page|layout)\.[jt]sx?$/,
      name: /^(?:default|generateMetadata)$/,
      gives: [{ members: { params, searchParams: query } }],
    },
    { directive: 'use server', gives: [argument, argument, argument, argument] },
  ],
};
