// What a language model answers, and the arguments with which one calls the project's tools.
import { each, from, functions, holding, message, type Framework, type Model } from '../model.js';

const answer = from('response', 'the answer of a language model');
const asking: Model = { returns: answer };
/** A client only has groups of calls, such as `chat.completions.create`. */
const client: Model = {};
client.members = {
  '*': client,
  ...each(
    'create parse stream generate chat complete invoke generateContent generateContentStream sendMessage',
    asking,
  ),
};
client.members.chat = { ...asking, members: client.members };
client.members.getGenerativeModel = client.members.startChat = { returns: client };
const making: Model = { returns: client };

const call = message('the arguments of a call of a tool');
const server: Model = {
  returns: holding({
    'tool registerTool prompt registerPrompt setRequestHandler': { calls: [call] },
    'resource registerResource': { calls: [call, call] },
  }),
};
const tool: Model = { calls: [answer], handlerKeys: ['execute'] };

export const assistants: Framework = {
  packages: functions({
    'openai @anthropic-ai/sdk groq-sdk @google/genai @google/generative-ai @mistralai/mistralai ollama @langchain/openai @langchain/anthropic':
      {
        ...making,
        members: {
          ...client.members,
          ...each(
            'OpenAI AzureOpenAI Anthropic Groq GoogleGenAI GoogleGenerativeAI Mistral Ollama ChatOpenAI ChatAnthropic default',
            making,
          ),
        },
      },
    ai: holding({
      'generateText generateObject streamText streamObject': {
        ...asking,
        calls: [answer],
        handlerKeys: ['onFinish', 'onStepFinish', 'onChunk'],
      },
      tool,
    }),
    '@modelcontextprotocol/sdk/server/mcp @modelcontextprotocol/sdk/server/index @modelcontextprotocol/server': holding(
      { 'McpServer Server': server },
    ),
    fastmcp: holding({ FastMCP: { returns: holding({ addTool: { calls: [call], handlerKeys: ['execute'] } }) } }),
  }),
  types: {
    ...each('openai @anthropic-ai/sdk', each('default OpenAI Anthropic', client)),
    '@modelcontextprotocol/sdk/server/mcp.js': { McpServer: server.returns! },
  },
};
