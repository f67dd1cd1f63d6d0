// The resolvers of GraphQL and the procedures of tRPC.
import { message, OPAQUE, type Framework } from '../model.js';

export const resolvers: Framework = {
  signatures: [
    {
      parameters: /^(?:_{1,3}|_?(?:parent|root|source|obj)),(?:args|\{\})(?:,|$)/,
      dependency: 'graphql',
      gives: [OPAQUE, message('the arguments of a GraphQL request')],
    },
    {
      parameters: /^(?:\{\}|opts)$/,
      givenTo: /^(?:query|mutation|subscription)$/,
      dependency: '@trpc/server',
      gives: [{ isPartial: true, members: { input: message('the input of a procedure') } }],
    },
  ],
};
