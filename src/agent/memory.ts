// V8 sizes its heap for speed, and keeps what loading a large list took: 130 MB for 100,000 entries. The agent is
// started as `node irdb-agent.mjs`, without flags, so it sets them itself.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const SLACK_BYTES = 2 * 2 ** 20;

/** Answers the function to call now and then, which gives memory back once the heap has grown. */
export function keepHeapSmall(): () => void {
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('globalThis.gc') as (() => void) | undefined;
  const size = (): number => {
    const { total_physical_size, external_memory = 0 } = getHeapStatistics();
    return total_physical_size + external_memory;
  };
  let smallest = size();
  return () => {
    if (size() < smallest + SLACK_BYTES) return;
    // The second collection frees the pages that the first has emptied.
    collect?.();
    collect?.();
    smallest = size();
  };
}
