import type { Report } from '../audit/types.js';
import { inertJson } from './text/inert.js';

export function formatJson(report: Report): string {
  return `${inertJson(report)}\n`;
}
