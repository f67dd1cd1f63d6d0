import { expect, it, onTestFinished, vi } from 'vitest';
import { Graph, MAX_GRAPH_SIZE } from '../../src/flow/solve/graph.js';
import { withRegexes } from './origins.js';

/** To fill a graph would take gigabytes, so each starts with this much room left. */
function leaveRoom(room: number): void {
  const nodeAt = Graph.prototype.nodeAt;
  const spy = vi.spyOn(Graph.prototype, 'nodeAt').mockImplementation(function (this: Graph, ...given) {
    this.size ||= MAX_GRAPH_SIZE - room;
    return nodeAt.apply(this, given);
  });
  onTestFinished(() => spy.mockRestore());
}

const FILES = {
  'check.js': `export const check = (text) => R(text); check(process.argv[2]);`,
  'near.js': `require('express')().get('/', (req) => R(req.query.q));`,
  'main.js': `import { check } from './check.js';
    require('express')().get('/', (req) => check(req.query.q${'.trim()'.repeat(100)}));`,
};

it.each([
  [1e6, ['remote', 'remote'], []],
  [400, ['unknown', 'remote'], ['size-limit']],
  [5, ['unknown', 'unknown'], ['size-limit']],
])('with room for %d, finds %j and notes %j', async (room, origins, notices) => {
  leaveRoom(room);
  const report = await withRegexes(FILES).audit();
  const findings = report.findings.toSorted((a, b) => a.file.localeCompare(b.file));
  expect(findings.map(({ input }) => input.origin)).toEqual(origins);
  expect(report.notices.map(({ kind }) => kind)).toEqual(notices);
  expect(findings[0].input.steps[0].note.includes('limit')).toBe(room === 5);
});
