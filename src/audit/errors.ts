/** The audit cannot be done as asked. The message is one line for the user, and names the cause. */
export class AuditError extends Error {
  override name = 'AuditError';
}
