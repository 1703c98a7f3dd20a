import { setImmediate } from 'node:timers/promises';

/** Gives the function that waits for the end of this turn of the event loop. All who wait share one timer. */
export function turnEnd(): () => Promise<unknown> {
  let waiting: Promise<unknown> | undefined;
  return () => (waiting ??= setImmediate().then(() => (waiting = undefined)));
}
