import { setImmediate } from 'node:timers/promises';

/** Several loops may run at once, and a request needs a few turns of the event loop, each as long as all their slices. */
const SLICE_MS = 2;
const CALLS_PER_LOOK = 64;

/**
 * Lets a long loop share the thread with requests:
 *
 *     if (slicer.due()) await slicer.pause();
 */
export class TimeSlicer {
  private sliceEnd = performance.now() + SLICE_MS;
  private calls = 0;

  /** Cheap enough to call for every item of a million. */
  due(): boolean {
    return ++this.calls % CALLS_PER_LOOK === 0 && performance.now() >= this.sliceEnd;
  }

  /** Pauses if the slice is used up: for loops whose single steps are large. */
  async pauseIfDue(): Promise<void> {
    if (performance.now() >= this.sliceEnd) await this.pause();
  }

  async pause(): Promise<void> {
    await setImmediate();
    this.sliceEnd = performance.now() + SLICE_MS;
  }
}
