// The functions of packages that compile a string with `RegExp`, and so run it on the same engine as any literal.
import type { Route } from '../uses/libraries.js';

export interface Compiler {
  specifier: RegExp;
  /** The members and calls that lead to it from the package, joined by dots. */
  route: RegExp;
  /** The index of the argument that holds the pattern, and of the one that holds the flags. */
  pattern: number;
  flags?: number;
  /**
   * `plain`: it only tests the pattern. `anchored`: it first adds `^` and `$` where they are missing. `schema`: the pattern
   * goes into a JSON Schema. `keywords`: the argument is a part of one. `xregexp`: it gives the regex. `unread`: it gives
   * a regex that it puts together.
   */
  kind: 'plain' | 'anchored' | 'schema' | 'keywords' | 'xregexp' | 'unread';
}

const TYPEBOX = /^(?:(?:@sinclair\/)?typebox(?:\/type)?|@fastify\/type-provider-typebox|@feathersjs\/typebox|elysia)$/;

const COMPILERS: Compiler[] = [
  { specifier: /^class-validator$/, route: /^Matches$/, pattern: 0, flags: 1, kind: 'plain' },
  { specifier: /^(?:class-)?validator$/, route: /^matches$/, pattern: 1, flags: 2, kind: 'plain' },
  { specifier: /^validator\/(?:es\/)?lib\/matches/, route: /^$/, pattern: 1, flags: 2, kind: 'plain' },
  { specifier: /^express-validator(?:\/check)?$/, route: /\.matches$/, pattern: 0, flags: 1, kind: 'plain' },
  { specifier: /^@angular\/forms$/, route: /^Validators\.pattern$/, pattern: 0, kind: 'anchored' },
  { specifier: /^fluent-json-schema$/, route: /\bpattern$/, pattern: 0, kind: 'schema' },
  { specifier: TYPEBOX, route: /^(?:Type\.|t\.)?RegExp$/, pattern: 0, kind: 'plain' },
  { specifier: TYPEBOX, route: /^(?:Type\.|t\.)?String$/, pattern: 0, kind: 'keywords' },
  { specifier: /^xregexp$/, route: /^(?:XRegExp|cache)?$/, pattern: 0, flags: 1, kind: 'xregexp' },
  { specifier: /^xregexp$/, route: /^(?:build|tag|union)$/, pattern: 0, kind: 'unread' },
];

/** A script without this imports none of them. */
export const NAMES_COMPILER = /validator['"/]|@angular\/forms|fluent-json-schema|typebox|elysia|xregexp/;

export function compilerAt(route: Route | undefined): Compiler | undefined {
  return route && COMPILERS.find((row) => row.specifier.test(route.specifier) && row.route.test(route.steps.join('.')));
}
