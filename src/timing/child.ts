// The entry point of the timing process. It ends by itself when its parent goes, since the channel then closes.
import { replay, type ReplayRequest } from './replay.js';

process.on('message', (request: ReplayRequest) => {
  // The callback takes the error of sending to a parent that has gone meanwhile.
  process.send?.(replay(request), () => {});
});
