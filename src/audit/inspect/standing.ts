import type { Problem } from '../../checks/types.js';
import type { Way } from '../../inputs/types.js';
import { exchanges } from '../../inputs/ways.js';
import type { RunsIn } from '../../project/sides/types.js';
import type { ProjectView } from '../../project/view.js';
import { priorityOf } from '../priority.js';
import type { Finding } from '../types.js';

interface Home {
  path?: string;
  project?: ProjectView;
}

/** A clean-up has neither. The first call for a file may read the whole project, so ask only for what is reported. */
export function standingOf({ input }: Problem, home: Home): Pick<Finding, 'priority' | 'runsIn'> {
  if (!input) return {};
  const runsIn = input.channel === 'request' ? 'server' : sideOf(home, input);
  return { priority: priorityOf(input, runsIn), ...(runsIn && { runsIn }) };
}

function sideOf({ project, path: own }: Home, { exit, channel }: Way): RunsIn | undefined {
  const exchange = project && exchanges.get(project);
  // A dependency runs where the code that calls it does.
  const path = exchange?.isInstalled ? exit?.path : own;
  if (!project || path === undefined) return undefined;
  if (exchange?.getsRequests) return 'server';
  const file = project.ask('realPath', path);
  const side = project.ask('runsIn', project.ask('root', file, project.ask('realPath', project.fallbackRoot)), file);
  // Text that could not be traced may be what the server passed in, and must not count as low.
  return side === 'prerendered' ? channel && 'client' : (side ?? undefined);
}
