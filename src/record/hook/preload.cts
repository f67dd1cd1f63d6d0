// Node loads this file before the recorded program, in every process and worker. It is CommonJS because `--import`
// would run after the program's own `--require`, and would send a CommonJS entry point through the other loader.
import path = require('node:path');
import children = require('./children.cjs');
import environment = require('./environment.cjs');
import logging = require('./log.cjs');
import realm = require('./realm.cjs');
import texts = require('./texts.cjs');

/** In `npm test`, npm only starts the program. What it builds for itself is not the program's. */
const PACKAGE_MANAGERS = ['npm', 'npm-cli', 'npx', 'npx-cli', 'pnpm', 'pnpx', 'yarn', 'yarnpkg', 'corepack'];

function start(folder: string): void {
  const log = logging.openLog(folder);
  children.watchChildren(folder);
  if (PACKAGE_MANAGERS.includes(path.parse(process.argv[1] ?? '').name)) return;
  const recorder = { log, keepers: texts.openTexts(folder) };
  realm.watchRealm(globalThis, recorder);
  realm.watchContexts(recorder);
}

const folder = process.env[environment.LOG_FOLDER];
try {
  if (folder) start(folder);
} catch {
  // The recording has ended, or this process may not write files. The program runs on unrecorded.
}
