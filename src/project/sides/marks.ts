// What a file's own text and place say of where it runs.
import { specifiersIn } from '../importers.js';
import type { Package } from '../packages.js';
import { pathInPackage } from '../roles.js';
import { kindOf, SERVERS } from './package-kind.js';

export type Side = 'server' | 'client' | 'tooling' | 'unknown';

export interface Mark {
  /** Something other than an import loads it there. */
  side?: Side;
  /** Whoever imports it gets a stand-in, so its importers say nothing. */
  boundary?: 'component' | 'module';
  /** Where it runs if no import of it is seen. */
  otherwise: Side;
  /** No browser can load it. */
  needsNode: boolean;
  /** The specifiers of its imports, without those of types. */
  loads: string[];
}

const TYPE_IMPORT = /\b(?:import|export) type [\w\s{},*$]{1,600}["']/g;
const IMPORT_CLAUSE = /\bimport ([\w\s{},*$]{1,600})["']([^"'\n]{1,300})/g;
const DIRECTIVE = /^["']use (client|server)["']/m;
const COMMENT = /\/\*[^]*?(?:\*\/|$)|\/\/.*/g;
const NODE_ONLY = /^(?:node:|(?:fs|child_process|net|tls|dns|https?|cluster|worker_threads)(?:\/|$))/;
const MOUNT =
  /\b(?:createRoot\(document|hydrateRoot\(|ReactDOM\.render\(|AppRegistry\.registerComponent\()|\.\$?mount\(["']#/;
const DOM = /(?<![\w.])(?:document|window)\.\w/;
const MODULE = /\b(?:import|export|exports|require)\b/;

const SERVER_FILE =
  /^(?:src\/)?(?:server|backend|lambdas?|functions)[/.]|^(?:api|netlify|supabase|convex)\/|(?:^|[/.+]|entry-)server\.\w+$|(?:^|\/)\.server\/|\+api\.\w+$|\.astro$/;
const RENDERED_ENTRY =
  /^(?:src\/|app\/)?(?:(?:pages|routes)\/|(?:middleware|proxy|instrumentation|root|hooks)\.)|\/(?:page|layout|route|template|default)\.\w+$/;
const CLIENT_MODULE = /\.client\.\w+$|(?:^|\/)\.client\//;
const APP_FILE = /^(?:src|app)\/|\.(?:[jt]sx|vue|svelte)$/;
const SERVED_FOLDER = /^(?:src\/)?(?:public|static|assets|www)\//;
const CLIENT_FOLDER = /^(?:src\/)?(?:client|frontend|browser)\//;
const TOOL_FILE = /^(?:scripts?|benchmarks?|\.github|\.husky|\.storybook)\/|^[gG](?:ulp|runt)file\b|\.stories\.\w+$/;
const TOOL_CONFIG = /^(?:\.([a-z-]+)rc|([a-z-]+)(?:\.\w+)?\.conf(?:ig)?(?:\.\w+)?)\.[cm]?[jt]s$/;
const COMMON_TOOL = /^(?:next|nuxt|astro|svelte|vite|vitest|webpack|rollup|babel|metro|eslint|jest|postcss|tailwind)$/;

/** `packages` are those above the file, nearest first. There is at least one. */
export function markOf(path: string, text: string, packages: readonly Package[]): Mark {
  const [owner] = packages;
  const { runs, loadsByPlace } = kindOf(owner);
  const name = pathInPackage(path, owner.folder);
  const loads = specifiersIn(text.replace(TYPE_IMPORT, ''));
  const needsNode = loads.some((specifier) => NODE_ONLY.test(specifier));
  const mark = (side?: Side, boundary?: Mark['boundary']): Mark => ({
    side,
    boundary,
    otherwise: runs === 'server' || runs === 'rendered' ? 'server' : 'unknown',
    needsNode,
    loads,
  });

  const directive = directiveOf(text);
  const starts = packages.map((each) =>
    kindOf(each).started.get(pathInPackage(path, each.folder).replace(/\.\w+$/, '')),
  );
  if (directive === 'server' || starts.includes('server') || loads.some((specifier) => SERVERS.has(specifier)))
    return mark('server');
  if (starts.includes('unknown')) return mark('unknown');
  const isForBrowser = !needsNode && DOM.test(text);
  if (starts.includes('tooling') || (!isForBrowser && isTool(path, packages))) return mark('tooling');
  if (directive === 'client') return mark('client', 'component');
  if (loads.includes('client-only')) return mark('client');
  if (/\.html?$/i.test(name)) return mark('client', 'module');
  if (runs && SERVER_FILE.test(name)) return mark('server');
  if (runs === 'rendered' && CLIENT_MODULE.test(name) && (honoursClientSuffix(owner) || name.startsWith('src/hooks.')))
    return mark('client', 'module');
  if (runs === 'rendered' && RENDERED_ENTRY.test(name)) return mark('server');

  const isClient =
    (runs === 'client' && APP_FILE.test(name)) ||
    (SERVED_FOLDER.test(name) && (runs !== undefined || isForBrowser)) ||
    (CLIENT_FOLDER.test(name) && (runs === 'mixed' || isForBrowser)) ||
    (isForBrowser && !MODULE.test(text)) ||
    MOUNT.test(text);
  return mark(isClient && !needsNode ? 'client' : loadsByPlace ? 'server' : undefined);
}

/** False only where all that the text imports by these specifiers is rendered with no expression among its props or children. */
export function mayPassProps(text: string, specifiers: readonly string[]): boolean {
  const clauses = [...text.matchAll(IMPORT_CLAUSE)].filter(([, , specifier]) => specifiers.includes(specifier));
  const names = clauses.flatMap(([, clause]) => clause.match(/\b[A-Z]\w*/g) ?? []);
  const hasProps = (rest: string): boolean => /^(?:[\s.][^>{]*)?(?:>\s*)?\{(?!children\})/.test(rest);
  return clauses.length === 0 || names.some((name) => text.split(`<${name}`).slice(1).some(hasProps));
}

/** Further down, it is in a template. */
function directiveOf(text: string): string | undefined {
  const found = DIRECTIVE.exec(text);
  return found && text.slice(0, found.index).replace(COMMENT, '').trim() === '' ? found[1] : undefined;
}

/** Elsewhere, `billing.client.ts` is what a server calls another one with. */
function honoursClientSuffix({ manifest }: Package): boolean {
  return ['nuxt', '@remix-run/react', '@react-router/dev'].some((name) =>
    [manifest.dependencies, manifest.devDependencies].some((list) => name in Object(list)),
  );
}

function isTool(path: string, packages: readonly Package[]): boolean {
  const [owner] = packages;
  const { runs, loadsByPlace } = kindOf(owner);
  const name = pathInPackage(path, owner.folder);
  // A server's `tools` may be those that it offers to a language model, and a bot's `scripts` are its handlers.
  const mayServe = runs !== undefined && runs !== 'client';
  if (!mayServe && packages.some(({ folder }) => /^tool(?:s|ing)\//.test(pathInPackage(path, folder)))) return true;
  if (TOOL_FILE.test(name)) return !(loadsByPlace && runs === 'server');
  // The config of a framework, such as `payload.config.ts`, holds its handlers.
  const tool = TOOL_CONFIG.exec(name)?.slice(1).find(Boolean);
  const isForDevelopment = ({ manifest }: Package): boolean =>
    Object.keys(Object(manifest.devDependencies) as object).some((each) => each.split(/[@/]/).includes(tool!));
  return tool !== undefined && (COMMON_TOOL.test(tool) || packages.some(isForDevelopment));
}
