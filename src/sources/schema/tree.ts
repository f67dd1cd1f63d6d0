// What JSON and YAML have in common, as far as finding a schema's patterns needs it.
import type { Span } from '../../pattern/types.js';
import type { MappedText } from '../mapped-text.js';
import type { SourceComment } from '../types.js';

export interface StringNode {
  kind: 'string';
  value: string;
  /** With its quotes. */
  range: Span;
  mapped(): MappedText;
  /** Whether the present quoting can hold another value. Default: true. */
  holds?(value: string): boolean;
  /** What may replace all of `range` to give another value, where the present quoting cannot hold that. */
  respell?(value: string): string;
}

export interface MapNode {
  kind: 'map';
  entries: { key: StringNode; value: DataNode }[];
}

/** YAML's aliases let one node stand in several places, even inside itself. */
export type DataNode = StringNode | MapNode | { kind: 'list'; items: DataNode[] } | { kind: 'other' };

export type ParsedData =
  { ok: true; documents: DataNode[]; comments: SourceComment[] } | { ok: false; fault: string; at: number };

export function valueAt(map: MapNode, name: string): DataNode | undefined {
  return map.entries.findLast(({ key }) => key.value === name)?.value;
}
