// A child process or a worker inherits the recording, unless it is given an environment of its own. This adds it there.
import childProcess = require('node:child_process');
import threads = require('node:worker_threads');
import environment = require('./environment.cjs');
import interception = require('./intercept.cjs');

const { intercept } = interception;

interface Options {
  env?: NodeJS.ProcessEnv | symbol;
}

function watchChildren(folder: string): void {
  // Every asynchronous way to start a process ends in this method, with the environment as NAME=value.
  intercept(childProcess.ChildProcess.prototype, 'spawn', {
    before({ args }) {
      const options = args[0] as { envPairs?: string[] } | undefined;
      if (!Array.isArray(options?.envPairs)) return;
      const env = environment.recording(Object.fromEntries(options.envPairs.map(splitPair)), folder);
      options.envPairs = Object.entries(env).map(([name, value]) => `${name}=${value}`);
    },
  });

  function addToOptions({ args }: { args: unknown[] }): void {
    const index = args.findIndex((arg, i) => i > 0 && typeof arg === 'object' && arg !== null && !Array.isArray(arg));
    const options = args[index] as Options | undefined;
    if (typeof options?.env === 'object' && options.env !== null) {
      args[index] = { ...options, env: environment.recording(options.env, folder) };
    }
  }
  for (const name of ['spawnSync', 'execSync', 'execFileSync']) intercept(childProcess, name, { before: addToOptions });
  intercept(threads, 'Worker', { before: addToOptions });
}

function splitPair(pair: string): [string, string] {
  // On Windows a name may start with `=`.
  const equals = pair.indexOf('=', 1);
  return [pair.slice(0, equals), pair.slice(equals + 1)];
}

export = { watchChildren };
