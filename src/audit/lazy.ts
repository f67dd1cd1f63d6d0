import type { AuditOptions } from './options.js';
import type { Report } from './types.js';

/**
 * Audits files and folders, as the CLI does. Rejects with an `AuditError` where that cannot be done as asked.
 * The auditor loads on the first call, so those who only analyze patterns do not pay for it.
 */
export async function audit(paths?: readonly string[], options?: AuditOptions): Promise<Report> {
  return (await import('./audit.js')).audit(paths, options);
}
