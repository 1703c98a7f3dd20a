// The thread that writes reports to SQLite, whose calls block, waiting for the disk included.
import { parentPort, workerData } from 'node:worker_threads';
import '#stack-traces';
import type { DatabaseSettings } from '../../platform/database/connection.js';
import { Database } from '../../platform/database/database.js';
import { isOutage } from '../../platform/database/faults.js';
import { storeSubmissions } from './store.js';
import type { Outcome, Submission } from './submission.js';

export type ThreadRequest = { now: number; submissions: Submission[] } | 'close';
export type ThreadAnswer = { outcomes: Outcome[] } | { failure: string; outage: boolean; stack?: string };

const port = parentPort!;
let now = 0;
const db = new Database(workerData as DatabaseSettings, { now: () => now }, true);

async function answer(request: ThreadRequest): Promise<void> {
  if (request === 'close') {
    await db.close();
    return port.close();
  }
  now = request.now;
  try {
    const outcomes = await db.transaction((tx) => storeSubmissions(tx, request.submissions));
    port.postMessage({ outcomes } satisfies ThreadAnswer);
  } catch (error) {
    const stack = error instanceof Error ? error.stack : undefined;
    port.postMessage({ failure: String(error), outage: isOutage(error), stack } satisfies ThreadAnswer);
  }
}

port.on('message', (request: ThreadRequest) => void answer(request));
