import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];

/** The path in CHROMIUM, or a browser on PATH. Without one it says so, or throws under REQUIRE_BROWSER=1. */
export function findBrowser(): string | undefined {
  const { CHROMIUM, PATH = '', REQUIRE_BROWSER } = process.env;
  if (CHROMIUM && !existsSync(CHROMIUM)) throw new Error(`CHROMIUM names ${CHROMIUM}, which does not exist.`);
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = CHROMIUM || onPath.find(existsSync);
  if (found) return found;
  const help = 'Put chromium on PATH, or its path in CHROMIUM.';
  if (REQUIRE_BROWSER === '1') throw new Error(`REQUIRE_BROWSER is set, but there is no browser. ${help}`);
  // Not console.warn: the test runner may hold that back for a file whose tests are all skipped.
  process.stderr.write(`\nSKIPPED: the browser tests, as there is no browser. ${help}\n\n`);
  return undefined;
}

export function launchBrowser(executablePath: string) {
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}
