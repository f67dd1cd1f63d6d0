// What a package is, by its dependencies, and which of its files its own commands start.
import { join, posix } from 'node:path';
import { readText, sourcesOf, type Package } from '../packages.js';

export interface PackageKind {
  /** `rendered`: its framework loads pages on a server and in a browser. `mixed`: a server beside a client of its own. */
  runs?: 'server' | 'client' | 'rendered' | 'mixed';
  /** A dependency loads its files by their place, with no import. */
  loadsByPlace: boolean;
  /** By the path in the package, without an extension. */
  started: Map<string, 'server' | 'tooling' | 'unknown'>;
}

const words = (list: string): Set<string> => new Set(list.split(/\s+/));

export const SERVERS = words(`express fastify koa hono h3 elysia restify polka micro @hapi/hapi @nestjs/core
  @nestjs/common @apollo/server apollo-server graphql-yoga @trpc/server socket.io firebase-functions @netlify/functions
  @vercel/node wrangler serverless bullmq bull @modelcontextprotocol/sdk server-only next/server next/headers`);
/** With one of these, not all of a package is for a browser. */
const BACK_ENDS = words(`pg mysql2 mongodb mongoose ioredis redis knex @prisma/client drizzle-orm nodemailer electron
  firebase-admin aws-cdk-lib @types/aws-lambda @react-email/components`);
const LOADERS = words(`sails egg hubot moleculer nitropack nuxt @adonisjs/core @strapi/strapi @medusajs/medusa
  @loopback/boot @fastify/autoload auto-load require-all require-dir require-directory`);
const RENDERERS = words(`next nuxt astro gatsby vike waku @sveltejs/kit @remix-run/react @react-router/dev @angular/ssr
  @tanstack/react-start @solidjs/start @builder.io/qwik @redwoodjs/core`);
const VIEWS = words('react-dom vue svelte preact solid-js lit @angular/core');
const BUNDLERS = words('vite webpack parcel react-scripts @vue/cli-service @angular/cli @rsbuild/core');
const APPS = words('expo react-native react-scripts');

/** At the top of a config. Further in, it holds for some routes only. */
const NO_RENDERING = /^(?: {2}|\t)ssr: false\b/m;

const RUNNERS = words('node nodemon tsx ts-node ts-node-dev babel-node vite-node bun deno zx pm2 pm2-runtime');
const SERVING = /^(?:start|serve|dev|prod)\b/;
const BUILDING =
  /\b(?:pre|post)?(?:build|bundle|release|publish|pack|version|install|prepare|lint|format|check|clean|gen|generate|codegen|docs|deploy|seed|migrate|bench)\b/;
const WORKING = /server|worker|cron|queue|job|consume|daemon|bot/;

const kinds = new WeakMap<Package, PackageKind>();

export function kindOf(owner: Package): PackageKind {
  if (!kinds.has(owner)) kinds.set(owner, readKind(owner));
  return kinds.get(owner)!;
}

function readKind(owner: Package): PackageKind {
  const { dependencies, devDependencies } = owner.manifest;
  const names = [dependencies, devDependencies].flatMap((list) => Object.keys(Object(list) as object));
  const has = (some: Set<string>): boolean => names.some((name) => some.has(name));
  const started = startedFiles(owner);
  const loadsByPlace = has(LOADERS);
  const configs = ['nuxt', 'react-router'].flatMap((name) => [`${name}.config.ts`, `${name}.config.js`]);
  if (configs.some((name) => NO_RENDERING.test(readText(join(owner.folder, name)) ?? '')))
    return { runs: 'client', loadsByPlace, started };
  const hasPage = readText(join(owner.folder, 'index.html')) !== undefined;
  const hasClient = has(APPS) || (has(BUNDLERS) && (has(VIEWS) || hasPage));
  const hasServer = has(SERVERS) || loadsByPlace || [...started.values()].includes('server');
  const plain = hasClient ? (hasServer || has(BACK_ENDS) ? 'mixed' : 'client') : hasServer ? 'server' : undefined;
  return { runs: has(RENDERERS) ? 'rendered' : plain, loadsByPlace, started };
}

function startedFiles({ folder, manifest }: Package): PackageKind['started'] {
  const started: PackageKind['started'] = new Map();
  const add = (file: string, side: 'server' | 'tooling' | 'unknown'): void => {
    for (const stem of sourcesOf(posix.normalize(file)).flatMap((each) => [each, posix.join(each, 'index')]))
      if ((started.get(stem) ?? 'tooling') === 'tooling') started.set(stem, side);
  };
  for (const file of typeof manifest.bin === 'string' ? [manifest.bin] : Object.values(Object(manifest.bin) as object))
    add(String(file), 'unknown');
  const deployed = [
    readText(join(folder, 'Procfile')) ?? '',
    ...(readText(join(folder, 'Dockerfile'))?.match(/^(?:CMD|ENTRYPOINT) .*/gm) ?? []),
  ];
  const commands = [...Object.entries(Object(manifest.scripts) as object), ...deployed.map((text) => ['start', text])];
  for (const [name, command] of commands as [string, unknown][]) {
    const side = SERVING.test(name) ? 'server' : BUILDING.test(name) ? 'tooling' : WORKING.test(name) && 'server';
    if (side) for (const file of filesRunBy(String(command))) add(file, side);
  }
  return started;
}

/** A bundler's arguments are not run. Nor are those of a script, which may well name a server's files. */
function filesRunBy(commands: string): string[] {
  return commands.split(/[&|;\n]/).flatMap((command) => {
    const parts = command.split(/[\s"',[\]]+/);
    const runner = parts.findIndex((part) => RUNNERS.has(part));
    const operands = parts.slice(runner + 1).filter((part) => /^[\w.]/.test(part));
    return runner < 0 ? [] : (operands.find((part) => /\.[cm]?[jt]sx?$/.test(part)) ?? operands.slice(0, 1));
  });
}
