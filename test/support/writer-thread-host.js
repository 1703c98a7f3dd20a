// The other side of writer-threads.js.
import { syncBuiltinESMExports } from 'node:module';
import threads from 'node:worker_threads';

const THREAD = import.meta.resolve('#src/reputation/ingest/thread.js');
const owner = threads.parentPort;
let turn = 0;

owner.on('message', async (message) => {
  if (message === 'ping') return owner.postMessage('pong');
  // thread.js finds the borrower's channel and settings where it would find its parent's.
  Object.assign(threads, message);
  syncBuiltinESMExports();
  await import(`${THREAD}?turn=${++turn}`);
});
