// The resolvers of GraphQL and the procedures of tRPC.
import { each, holding, message, OPAQUE, type Framework, type Model } from '../model.js';
import { packageOf } from '../validators.js';

/** A procedure is a schema, which lets through what its inputs do. */
const methods = each(
  'query mutation subscription',
  'escape($0(exact{input: check(this, missing, request), ^: unknown})); unknown',
);
const procedure = packageOf({ rules: { '*': 'escape($0..); this', input: 'this | check($0, raw)' }, methods }, methods);
const builder: Model = {};
builder.members = { ...each('context meta', { returns: builder }), create: { returns: holding({ procedure }) } };

export const resolvers: Framework = {
  packages: { '@trpc/server': holding({ initTRPC: builder }) },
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
