// Runs a server on old releases of real packages, each with a published advisory, and sends it marked requests on
// loopback. Which slow regexes get the mark is then compared with what `--dependencies` says.
import { execFileSync } from 'node:child_process';
import { mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';
import { analyze } from '../../src/analysis/analyze.js';
import { project } from './project.js';

const INSTALLED = join(import.meta.dirname, '../../node_modules');
const OLD =
  'is-svg marked method-override ms normalize-url nth-check path-parse semver trim trim-newlines ua-parser-js word-wrap';

const APP = `const express = require('express');
const UAParser = require('ua-parser-js');
const marked = require('marked');
const semver = require('semver');
const { end } = require('trim-newlines');

const app = (module.exports = express());
app.use(require('method-override')('X-HTTP-Method-Override'));
const banner = end(require('word-wrap')('a few words', { trim: true })) + require('path-parse').posix('/a/b.txt').name;
const uses = {
  page: (text) => marked(text),
  range: (text) => semver.validRange(text),
  wait: (text) => require('ms')(text),
  name: (text) => require('trim')(text),
  link: (text) => require('normalize-url')('data:,' + text),
  row: (text) => require('nth-check')(text),
  image: (text) => require('is-svg')(text),
};
app.post('/:use', express.json(), (req, res) => {
  res.json([banner, new UAParser(req.headers['user-agent']).getResult(), uses[req.params.use](req.body.text)]);
});
app.use((error, req, res, next) => res.status(400).end());
app.uses = Object.keys(uses);
`;

/** Prints each regex that ran, with the file that ran it and whether its input was marked. */
const DRIVER = `const { exec } = RegExp.prototype;
const runs = new Map();
Error.prepareStackTrace = (_, frames) => frames.map((frame) => frame.getFileName()).filter(Boolean);
RegExp.prototype.exec = function (text) {
  // split() searches with a sticky copy.
  const run = [new Error().stack[1], this.source, this.flags.replace('y', ''), String(text).includes('zqj')];
  runs.set(String(run), run);
  return exec.call(this, text);
};
const app = require('./app.js');
const server = app.listen(0, '127.0.0.1', async () => {
  const headers = { 'content-type': 'application/json', 'user-agent': 'zqj', 'x-http-method-override': 'POST, zqj' };
  for (const use of app.uses) {
    const request = require('node:http').request({ host: '127.0.0.1', port: server.address().port, path: '/' + use, method: 'POST', headers, agent: false });
    await new Promise((done) => request.on('response', (response) => response.resume().on('end', done)).end('{"text":"zqj"}'));
  }
  server.close();
  console.log(JSON.stringify([...runs.values()]));
});
`;

test('finds the packages whose slow regexes get the text of a request, and none that get only constants', async () => {
  const folders = new Map([['express', 'express'], ...OLD.split(' ').map((name) => [name, `old-${name}`] as const)]);
  const dependencies = Object.fromEntries([...folders.keys()].map((name) => [name, '1']));
  const { cwd, path, audit } = project({
    'package.json': JSON.stringify({ private: true, dependencies }),
    'app.js': APP,
  });
  mkdirSync(path('node_modules'));
  for (const [name, folder] of folders) symlinkSync(join(INSTALLED, folder), path(`node_modules/${name}`), 'junction');

  const output = execFileSync(process.execPath, ['-e', DRIVER], { cwd, encoding: 'utf8' });
  const runs = JSON.parse(output) as [file: string | null, source: string, flags: string, isMarked: boolean][];
  const account = (await audit({ dependencies: true })).dependencies!;
  const running = (isWanted: boolean) =>
    account.filter(({ folder }) => {
      const inside = realpathSync(path(folder)) + sep;
      return runs.some(
        ([file, source, flags, isMarked]) =>
          isMarked === isWanted &&
          file?.startsWith(inside) &&
          !file.includes('node_modules', inside.length) &&
          ['polynomial', 'exponential'].includes(analyze(source, flags).verdict),
      );
    });
  const marked = running(true);
  const constant = running(false).filter((each) => !marked.includes(each));

  expect(marked.length).toBeGreaterThanOrEqual(9);
  expect(marked.filter(({ status }) => status !== 'reached').length).toBeLessThanOrEqual(marked.length / 10);
  expect(constant.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['path-parse', 'trim-newlines', 'word-wrap']),
  );
  expect(constant.filter(({ status }) => status === 'reached')).toEqual([]);
});
