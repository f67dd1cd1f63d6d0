import { checks } from '../../src/checks/index.js';
import { extractScript } from '../../src/sources/js/extract-script.js';

export function sitesIn(code) {
  const extraction = extractScript(code, { language: 'js' });
  if (!extraction.ok) throw new Error(extraction.reason);
  return extraction.sites;
}

/** What the four safety checks find in a piece of JavaScript. */
export function safetyProblemsIn(code, options = {}) {
  const safety = checks.filter(({ kind }) => kind === 'safety');
  return sitesIn(code).flatMap((site) => safety.flatMap((check) => check.run(site, options)));
}
