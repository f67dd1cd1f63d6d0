// Which findings do the comments of one file switch off? ESLint's directives mean what they mean in ESLint. Ours
// have the same four forms, work in every kind of file, and must give a reason.
import type { RuleId } from '../../checks/types.js';
import type { SourceComment } from '../../sources/types.js';
import type { Notice } from '../types.js';
import { eslintDirectiveOf, eslintParser, PLUGIN_PREFIX } from './eslint-syntax.js';
import type { CommentContext } from './types.js';

const DIRECTIVE = /^(eslint|regex-audit)-(disable-next-line|disable-line|disable|enable)(?=\s|$)/;
/** Within a JSON string a quote is escaped, so this can only be a member. */
const JSON_COMMENT = /(?<!\\)"\$comment"\s*:\s*"(regex-audit-(?:[^"\\]|\\.)*)"/g;

/** The switching off of one rule, or of all, by one comment. */
interface Suppression {
  tool: string;
  /** Undefined for all rules. */
  rule: RuleId | undefined;
  commentLine: number;
  /** One line, or everything from an offset on until a comment enables the rule again. */
  reach: { line: number } | { from: number };
  used: boolean;
}

interface Directive {
  tool: string;
  form: string;
  /** Empty for all rules. */
  names: string[];
}

interface Enabling {
  tool: string;
  rule: RuleId | undefined;
  offset: number;
}

/** Plain JSON has no comments, so JSON Schema's `$comment` stands in for them. */
function jsonComments({ file, text }: CommentContext): SourceComment[] {
  const members = /\.jsonc?$/i.test(file) ? [...text.matchAll(JSON_COMMENT)] : [];
  return members.map(({ 0: whole, 1: text, index }) => ({ range: { start: index, end: index + whole.length }, text }));
}

export class Suppressions {
  readonly invalid: Notice[] = [];
  private readonly onLine = new Map<number, Suppression[]>();
  private readonly blocks: Suppression[] = [];
  private readonly enablings: Enabling[] = [];

  constructor(
    comments: readonly SourceComment[],
    private readonly context: CommentContext,
  ) {
    for (const comment of [...comments, ...jsonComments(context)]) this.read(comment);
  }

  /**
   * ESLint goes by where a finding starts. Our own comments also reach it by the line on which its regex starts,
   * since no comment can be put inside a long string.
   */
  covers(rule: RuleId, findingStart: number, regexStart: number): boolean {
    const covering = this.covering(rule, findingStart, regexStart);
    for (const suppression of covering) suppression.used = true;
    return covering.length > 0;
  }

  /** The line of the comment that covers a finding, if nothing does but an `eslint-disable` that names no rule and no line. */
  bareCommentOver(rule: RuleId, findingStart: number, regexStart: number): number | undefined {
    const covering = this.covering(rule, findingStart, regexStart);
    const isBare = (each: Suppression): boolean => each.tool === 'eslint' && !each.rule && 'from' in each.reach;
    return covering.every(isBare) ? covering.at(-1)?.commentLine : undefined;
  }

  /** A comment over a pattern that is built at run time may serve `record`, so it is not called unused. */
  keepFor(offset: number): void {
    for (const suppression of this.reaching(offset)) {
      suppression.used ||= !this.isEnabledAgain(suppression, suppression.rule, offset);
    }
  }

  /** A comment for a rule that is off may serve another preset, and a bare `eslint-disable` other plugins. */
  unused(isOn: (rule: RuleId) => boolean): Notice[] {
    return [...this.blocks, ...[...this.onLine.values()].flat()]
      .filter(({ used, rule, tool }) => !used && (rule ? isOn(rule) : tool !== 'eslint'))
      .map(({ rule, commentLine }) => ({
        kind: 'unused-suppression',
        message: `this comment suppresses no finding${rule ? ` of ${rule}` : ''}`,
        file: this.context.file,
        line: commentLine,
      }));
  }

  private covering(rule: RuleId, findingStart: number, regexStart: number): Suppression[] {
    const candidates = [
      ...this.reaching(findingStart),
      ...this.reaching(regexStart).filter(({ tool }) => tool !== 'eslint'),
    ];
    return candidates.filter(
      (suppression) => (suppression.rule ?? rule) === rule && !this.isEnabledAgain(suppression, rule, findingStart),
    );
  }

  private reaching(offset: number): Suppression[] {
    const blocks = this.blocks.filter(({ reach }) => 'from' in reach && reach.from <= offset);
    return this.onLine.size === 0 ? blocks : [...blocks, ...(this.onLine.get(this.context.lineOf(offset)) ?? [])];
  }

  private isEnabledAgain({ tool, reach }: Suppression, rule: RuleId | undefined, offset: number): boolean {
    if (!('from' in reach)) return false;
    return this.enablings.some(
      (later) =>
        later.tool === tool && (later.rule ?? rule) === rule && reach.from < later.offset && later.offset <= offset,
    );
  }

  private read(comment: SourceComment): void {
    const { range } = comment;
    const directive = this.eslintDirective(comment) ?? this.ownDirective(comment);
    if (!directive) return;
    const { lineOf } = this.context;
    const { tool, form, names } = directive;
    const commentLine = lineOf(range.start);
    for (const rule of this.rulesIn(names, tool, commentLine)) {
      const common = { tool, rule, commentLine, used: false };
      if (form === 'enable') this.enablings.push({ tool, rule, offset: range.start });
      else if (form === 'disable') this.blocks.push({ ...common, reach: { from: range.start } });
      else {
        const line = form === 'disable-line' ? commentLine : lineOf(range.end - 1) + 1;
        this.onLine.set(line, [...(this.onLine.get(line) ?? []), { ...common, reach: { line } }]);
      }
    }
  }

  private eslintDirective(comment: SourceComment): Directive | undefined {
    const { text, lineOf } = this.context;
    const { label = '', value = '' } = eslintDirectiveOf(comment, text) ?? {};
    const [, tool, form] = DIRECTIVE.exec(label) ?? [];
    if (!form || (form === 'disable-line' && lineOf(comment.range.end) !== lineOf(comment.range.start)))
      return undefined;
    return { tool, form, names: Object.keys(eslintParser().parseListConfig(value)) };
  }

  private ownDirective({ range, text }: SourceComment): Directive | undefined {
    if (!text.trimStart().startsWith('regex-audit-')) return undefined;
    const line = this.context.lineOf(range.start);
    const [body, ...reason] = text.trim().split(/(?<=\s)-{2,}(?=\s|$)/);
    const [label, tool, form] = DIRECTIVE.exec(body) ?? [];
    if (!label) {
      const [misspelt] = /^regex-audit-(?:disable|enable|ignore)\S*/.exec(body) ?? [];
      if (misspelt) this.refuse(line, `${misspelt} is no directive; try regex-audit-disable-next-line`);
      return undefined;
    }
    if (form !== 'enable' && reason.join('').trim() === '') {
      this.refuse(line, `this comment is ignored until it gives a reason: ${body.trim()} -- why`);
      return undefined;
    }
    const names = body
      .slice(label.length)
      .split(/[\s,]/)
      .map((name) => name.replace(/^["']|["']$/g, ''));
    return { tool: tool!, form: form!, names: [...new Set(names)].filter((name) => name !== '') };
  }

  private rulesIn(names: readonly string[], tool: string, line: number): (RuleId | undefined)[] {
    if (names.length === 0) return [undefined];
    return names.flatMap((name) => {
      const isPrefixed = name.startsWith(PLUGIN_PREFIX);
      if (tool === 'eslint' && !isPrefixed) return [];
      const rule = this.context.ruleIds.find((id) => id === (isPrefixed ? name.slice(PLUGIN_PREFIX.length) : name));
      if (!rule) this.refuse(line, `this comment names an unknown rule: ${name}`);
      return rule ?? [];
    });
  }

  private refuse(line: number, message: string): void {
    this.invalid.push({ kind: 'invalid-suppression', message, file: this.context.file, line });
  }
}
