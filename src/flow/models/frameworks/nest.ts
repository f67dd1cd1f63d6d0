import { expressRequest } from './express.js';
import { fastifyBody, fastifyParams } from './fastify.js';
import { PIPES } from '../validators.js';
import { body, cookies, each, header, headers, limited, message, params, query, type Framework } from '../model.js';

const FASTIFY = '@nestjs/platform-fastify';

export const nest: Framework = {
  packages: { '@nestjs/common': PIPES },
  decorators: {
    '@nestjs/common': {
      Query: query,
      Param: limited(params, { ...params.input!.limit!, under: [FASTIFY, fastifyParams.input!.limit!] }),
      Body: body({
        ...expressRequest.members!.body.input!.limit!,
        packages: undefined,
        under: [FASTIFY, fastifyBody.input!.limit!],
      }),
      // With a name it gives one header, and without one all of them.
      Headers: { input: { ...header.input!, members: headers.input!.members } },
      HostParam: headers,
      ...each('Cookies SignedCookies', cookies),
      ...each('RawBody UploadedFile UploadedFiles', body()),
      ...each('Req Request', expressRequest),
    },
    '@nestjs/websockets': { MessageBody: message('a message from a socket') },
    '@nestjs/graphql': { Args: message('an argument of a GraphQL request') },
  },
  types: {
    '@nestjs/common': {
      ExecutionContext: {
        members: { switchToHttp: { returns: { members: { getRequest: { returns: expressRequest } } } } },
      },
    },
  },
};
