// The two environment variables through which a Node process joins a recording.

const LOG_FOLDER = 'REGEX_AUDIT_RECORD';

// NODE_OPTIONS reads a backslash between double quotes as an escape, as JSON does.
const PRELOAD = `--require ${JSON.stringify(require.resolve('./preload.cjs'))}`;

/** A copy of `env` that makes Node load the recorder first, and log into `folder` unless `env` names another. */
function recording(env: NodeJS.ProcessEnv, folder: string): NodeJS.ProcessEnv {
  const copy: NodeJS.ProcessEnv = {};
  // Node passes inherited keys on too.
  for (const name in env) copy[name] = env[name];
  const options = String(copy.NODE_OPTIONS ?? '');
  if (!options.includes(PRELOAD)) copy.NODE_OPTIONS = withPreload(options);
  copy[LOG_FOLDER] ||= folder;
  return copy;
}

function withPreload(options: string): string {
  if (!process.versions.pnp || !/\.zip[/\\]/.test(__filename)) return `${PRELOAD} ${options}`.trimEnd();
  // The recorder lies in one of Yarn's archives, which a process can read only once it has loaded `.pnp.cjs`.
  return options.includes('.pnp.cjs') ? `${options} ${PRELOAD}` : options;
}

export = { LOG_FOLDER, recording };
