// What a fix may add that an older engine lacks, and from which edition and browser versions on it is there. The versions
// are those of MDN's compatibility data, and of caniuse for the browsers that MDN does not follow.
import type { Target } from '../../project/targets.js';

export type Feature = 'lookbehind' | 'dotAll' | 'trim' | 'trimEnd' | 'es2015';

/** `trimEnd` stands for `trimStart` too, and `es2015` for arrow functions, `let` and `const`. */
const EDITIONS: Record<Feature, number> = { trim: 2009, es2015: 2015, lookbehind: 2018, dotAll: 2018, trimEnd: 2019 };

type Versions = [es2015: number, dotAll: number, trimEnd: number, lookbehind: number];

const CHROME: Versions = [49, 62, 66, 62];
const COLUMNS: readonly Feature[] = ['es2015', 'dotAll', 'trimEnd', 'lookbehind'];
const FIRST_WITH_TRIM_IN_IE = 10;

/** By browserslist's names. A browser that has no row has none of these. */
const FIRST_VERSIONS: Partial<Record<string, Versions>> = {
  and_chr: CHROME,
  and_ff: [44, 79, 61, 79],
  and_qq: [14.9, 14.9, 14.9, 14.9],
  and_uc: [15.5, 15.5, 15.5, 15.5],
  android: CHROME,
  baidu: [13.52, 13.52, 13.52, 13.52],
  chrome: CHROME,
  edge: [14, 79, 79, 79],
  firefox: [44, 78, 61, 78],
  ios_saf: [10, 11.3, 12, 16.4],
  kaios: [3, 3, 3, 3],
  node: [6, 9, 10, 9],
  op_mob: [36, 46, 47, 46],
  opera: [36, 49, 53, 49],
  safari: [10, 11.1, 12, 16.4],
  samsung: [5, 8, 9, 8],
};

export function limitsOf({ browsers, typeScript, isForAnyBrowser }: Target): {
  lacks: Feature[];
  isForAnyBrowser: boolean;
} {
  const lacks = new Set(lackingInBrowsers(browsers));
  // TypeScript rewrites newer syntax, but no regex. An edition that is not stated may be its old default, ES5.
  for (const { target, library } of typeScript) {
    if ((library ?? target ?? 0) < EDITIONS.trimEnd) lacks.add('trimEnd');
    if ((target ?? 0) < EDITIONS.dotAll) lacks.add('dotAll');
    if (Math.max(target ?? Infinity, library ?? 0) < EDITIONS.lookbehind) lacks.add('lookbehind');
  }
  return { lacks: [...lacks].sort(), isForAnyBrowser };
}

export const FIRST_SAFARI_WITH_LOOKBEHIND = FIRST_VERSIONS.safari![COLUMNS.indexOf('lookbehind')];

/** An edition is a year, or 3 or 5. */
export function lackingInEdition(edition: number): Feature[] {
  const year = edition === 5 ? EDITIONS.trim : edition;
  return (Object.keys(EDITIONS) as Feature[]).filter((feature) => EDITIONS[feature] > year);
}

/** Each browser is as browserslist names it: `safari 15.2-15.3`. */
export function lackingInBrowsers(browsers: readonly string[]): Feature[] {
  const lacking = new Set<Feature>();
  for (const browser of browsers) {
    const [name, versions] = browser.split(' ');
    const version = versions === 'TP' ? Infinity : parseFloat(versions);
    if (name === 'ie' && version < FIRST_WITH_TRIM_IN_IE) lacking.add('trim');
    for (const [column, feature] of COLUMNS.entries()) {
      if (!(version >= (FIRST_VERSIONS[name]?.[column] ?? NaN))) lacking.add(feature);
    }
  }
  return [...lacking].sort();
}
