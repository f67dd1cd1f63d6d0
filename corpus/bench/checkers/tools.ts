// Each checker with its defaults, behind one signature. A process loads only the one that it times.
import type { Regex } from '../../../src/pattern/types.js';
import type { Opinion, Tool } from './types.js';

export type Checker = (regex: Regex) => Opinion | Promise<Opinion>;

export const LOADERS: Record<Tool, () => Promise<Checker>> = {
  async 'regex-audit'() {
    const { analyze } = await import('../../../src/analysis/analyze.js');
    return ({ source, flags }) => {
      const analysis = analyze(source, flags);
      if (analysis.verdict === 'safe') return { verdict: 'safe' };
      if (analysis.verdict === 'unknown') return { verdict: 'undecided', reason: analysis.reason };
      const degree = analysis.verdict === 'polynomial' ? analysis.degree : 'exponential';
      return { verdict: 'slow', degree, attack: analysis.attack };
    };
  },

  async recheck() {
    const { check } = await import('recheck');
    // Its engine is a process that starts at the first question. That is part of loading.
    await check('', '');
    return async ({ source, flags }) => {
      const answer = await check(source, flags);
      if (answer.status === 'safe') return { verdict: 'safe' };
      if (answer.status === 'unknown') return { verdict: 'undecided', reason: answer.error.kind };
      const { complexity, attack } = answer;
      const pumps = attack.pumps.map(({ prefix, pump, bias }) => ({ prefix: prefix + pump.repeat(bias), pump }));
      const degree = complexity.type === 'polynomial' ? complexity.degree : 'exponential';
      return { verdict: 'slow', degree, attack: { pumps, suffix: attack.suffix } };
    };
  },

  async scslre() {
    const { analyse } = await import('scslre');
    return ({ source, flags }) => {
      const { reports } = analyse({ source, flags });
      if (reports.length === 0) return { verdict: 'safe' };
      return { verdict: 'slow', pumps: [...new Set(reports.map(({ character }) => character.pick))] };
    };
  },

  async 'safe-regex2'() {
    const { default: isSafe } = await import('safe-regex2');
    return ({ source, flags }) => ({ verdict: isSafe(new RegExp(source, flags)) ? 'safe' : 'slow' });
  },
};
