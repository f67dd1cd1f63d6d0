import { expressRequest } from './express.js';
import { body, cookies, each, header, headers, message, params, query, type Framework } from '../model.js';

export const nest: Framework = {
  decorators: {
    '@nestjs/common': {
      Query: query,
      Param: params,
      Body: expressRequest.members!.body,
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
