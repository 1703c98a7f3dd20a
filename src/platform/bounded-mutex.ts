import { DATABASE_WAIT_MS } from './database/connection.js';
import { DatabaseUnavailable } from './database/faults.js';

const MAX_WAITING = 1000;

/** Lets this process's writers through one at a time, in order. The queue is bounded in length and in time. */
export class BoundedMutex {
  private readonly waiting = new Set<() => void>();
  private taken = false;

  async run<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.taken) await this.queueUp();
    this.taken = true;
    try {
      return await work();
    } finally {
      const [next] = this.waiting;
      if (next) next();
      else this.taken = false;
    }
  }

  private queueUp(): Promise<void> {
    if (this.waiting.size >= MAX_WAITING) throw new DatabaseUnavailable('too many writes are waiting');
    return new Promise((resolve, reject) => {
      const admit = (): void => {
        this.waiting.delete(admit);
        clearTimeout(timer);
        resolve();
      };
      const timer = setTimeout(() => {
        this.waiting.delete(admit);
        reject(new DatabaseUnavailable('timed out waiting for an earlier write'));
      }, DATABASE_WAIT_MS);
      this.waiting.add(admit);
    });
  }
}
