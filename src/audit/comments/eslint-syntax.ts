// ESLint's comments are read by ESLint's own parser for them, which loads when a file has one.
import { createRequire } from 'node:module';
import type * as PluginKit from '@eslint/plugin-kit';
import type { SourceComment } from '../../sources/types.js';

export const PLUGIN_PREFIX = 'regex-audit/';

let parser: PluginKit.ConfigCommentParser | undefined;

export function eslintParser(): PluginKit.ConfigCommentParser {
  parser ??= new (createRequire(import.meta.url)('@eslint/plugin-kit') as typeof PluginKit).ConfigCommentParser();
  return parser;
}

/** A directive's name, such as `eslint-disable`, and what follows it up to the reason. */
export function eslintDirectiveOf(
  comment: SourceComment,
  fileText: string,
): { label: string; value: string } | undefined {
  if (!comment.text.trimStart().startsWith('eslint')) return undefined;
  const directive = eslintParser().parseDirective(comment.text);
  const isLineComment = fileText.startsWith('//', comment.range.start);
  return isLineComment && !directive?.label.endsWith('-line') ? undefined : directive;
}
