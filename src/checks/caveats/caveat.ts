// What the proof about one regex does not cover. A rewrite with a caveat is only suggested.
import type { TextEdit } from '../../pattern/types.js';
import type { Rewrite } from '../../rewrite/types.js';
import type { RegexSite } from '../../sources/types.js';
import { FIRST_SAFARI_WITH_LOOKBEHIND } from '../engines/features.js';
import { misleadsNode20 } from '../engines/node-20.js';
import { portabilityCaveat } from '../engines/portability.js';
import type { Check, CheckOptions } from '../types.js';
import { dependsOnConstant } from './constants.js';
import { deadGroupIn, emptiesGroup } from './dead-group.js';
import { reachOf } from './other-code.js';

export interface Proposed {
  site: RegexSite;
  rewrite: Rewrite;
  /** To the file. */
  edits: readonly TextEdit[];
  kind: Check['kind'];
  options: CheckOptions;
}

export function caveatOf(proposed: Proposed): string | undefined {
  return aboutPattern(proposed) ?? aboutCode(proposed) ?? aboutEngines(proposed);
}

function aboutPattern({ site, rewrite, kind }: Proposed): string | undefined {
  if (kind !== 'safety' || rewrite.equivalent !== true) return undefined;
  const deadGroup = deadGroupIn(site);
  if (deadGroup) return `${deadGroup}, and this would hide that`;
  return emptiesGroup(site, rewrite) ? 'it leaves a group empty, so check what that group was meant for' : undefined;
}

function aboutCode({ site, rewrite, edits }: Proposed): string | undefined {
  const { usage, flags, range } = site;
  if (usage.sourceObserved || usage.partOnly) return "other code reads this pattern's text, so check that code too";
  if (site.assumes) return 'that holds for the pattern as shown, and the code may build others';
  if (usage.flagsObserved && rewrite.flags !== flags) return 'it changes the flags, which other code may read';
  if (edits.some((edit) => edit.start < range.start || edit.end > range.end)) {
    return 'it edits a constant that other code may use';
  }
  if (site.isChangeable) return 'that holds for the pattern as shown, and other code may change a part of it';
  // What changes behaviour is read by a person in any case, so the costly questions are not asked for it.
  if (rewrite.equivalent !== true) return undefined;
  if (edits.length > 0 && dependsOnConstant(site, rewrite))
    return 'that holds only while its constants keep their values';
  return reachOf(site).caveat;
}

function aboutEngines({ site, rewrite, kind, options }: Proposed): string | undefined {
  if ([site, rewrite].some(misleadsNode20)) return 'Node 20 gets a repeated negated class wrong under the v flag';
  if (site.portable) return portabilityCaveat(site, rewrite, kind);
  const unportable =
    rewrite.equivalent === true && reachOf(site).isInValidator && portabilityCaveat(site, rewrite, kind);
  if (unportable) return `a validator may publish it as JSON Schema, and ${unportable}`;
  const hasLookbehind = ({ source }: { source: string }): boolean => /\(\?<[=!]/.test(source.replace(/\\[^]/g, '_'));
  return options.isForAnyBrowser && !options.lookbehind && hasLookbehind(rewrite) && !hasLookbehind(site)
    ? `a lookbehind needs Safari ${FIRST_SAFARI_WITH_LOOKBEHIND}, and no browserslist config says that this is enough`
    : undefined;
}
