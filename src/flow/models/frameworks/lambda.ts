// The events of API Gateway, of function URLs and of load balancers. They are JSON, so a string may hold anything.
import { LINE_ENDS, subtract } from '../../../pattern/chars/char-set.js';
import { ALL_UNITS, within } from '../shape.js';
import { each, headers, message, remote, TEXT, type Framework, type Model } from '../model.js';

const text = (what: string): Model => remote(what, { ...TEXT, members: { '*': TEXT } });

const telling = {
  queryStringParameters: text('the query of the request'),
  multiValueQueryStringParameters: message('the query of the request'),
  pathParameters: text('from the path of the request'),
  ...each('rawPath rawQueryString', text('the URL of the request')),
  multiValueHeaders: message('the headers of the request'),
};

const event: Model = {
  members: {
    ...telling,
    body: remote('the body of the request', TEXT, {
      bytes: 6_291_456,
      name: "Lambda's 6 MB of payload",
      encoding: 'json',
    }),
    headers: {
      input: {
        ...headers.input!,
        members: { '*': { ...TEXT, shape: within(subtract(ALL_UNITS, LINE_ENDS)) } },
        limit: undefined,
      },
    },
    path: text('the path of the request'),
    cookies: message('the cookies of the request'),
  },
};

export const lambda: Framework = {
  types: {
    'aws-lambda': {
      ...each('APIGatewayEvent APIGatewayProxyEvent APIGatewayProxyEventV2 ALBEvent LambdaFunctionURLEvent', event),
      ...each('APIGatewayProxyHandler APIGatewayProxyHandlerV2 ALBHandler LambdaFunctionURLHandler', {
        calls: [event],
      }),
    },
  },
  signatures: [
    { name: /^(?:lambdaH|h)andler$/, parameters: /^(?:event|\{\})(?:,_?context(?:,callback)?)?$/, gives: [event] },
    { parameters: /^event,_?context(?:,callback)?$/, gives: [event] },
    { parameters: /^(?:event|\{\})(?:,|$)/, gives: [{ isPartial: true, members: telling }] },
  ],
};
