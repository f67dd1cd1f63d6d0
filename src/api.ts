export { analyze } from './analysis/analyze.js';
export { attackString } from './analysis/attack.js';
export { AuditError } from './audit/errors.js';
export { audit } from './audit/lazy.js';
export { compare } from './prover/compare.js';
export { rewrite } from './rewrite/rewrite.js';
export { measure } from './timing/measure.js';

export type { Analysis, AnalyzeOptions, Attack } from './analysis/types.js';
export type { Config } from './audit/config/types.js';
export type { AuditOptions, Progress } from './audit/options.js';
export type { Priority } from './audit/priority.js';
export type { Finding, Notice, Report, Unchecked } from './audit/types.js';
export type { Origin } from './inputs/types.js';
export type { Regex, Span, Use } from './pattern/types.js';
export type { CompareOptions, Comparison } from './prover/types.js';
export type { Rewrite, RewriteOptions } from './rewrite/types.js';
export type { Timing } from './timing/types.js';
