// A new thread for writing reports costs a fifth of a second, most of it to load Knex. So the servers of one process
// take turns with a few threads, each running the real thread.js afresh, on a channel of its own. A server that is
// spawned as a process starts and ends its thread in the ordinary way.
import { EventEmitter } from 'node:events';
import { MessageChannel, Worker } from 'node:worker_threads';

const idle = [];

function newThread() {
  const thread = new Worker(new URL('writer-thread-host.js', import.meta.url));
  thread.unref();
  return thread;
}

/** Answers as much of a `Worker` as the report writer uses. */
function borrowThread(workerData) {
  const thread = idle.pop() ?? newThread();
  const { port1: port, port2: parentPort } = new MessageChannel();
  const worker = Object.assign(new EventEmitter(), { postMessage: (message) => port.postMessage(message) });
  const fail = (error) => worker.emit('error', error);
  thread.on('error', fail);
  port.on('message', (message) => worker.emit('message', message));
  port.on('close', () => {
    // Only a thread that is still alive answers.
    thread.once('message', () => {
      thread.off('error', fail);
      idle.push(thread);
      worker.emit('exit', 0);
    });
    thread.postMessage('ping');
  });
  thread.postMessage({ parentPort, workerData }, [parentPort]);
  return worker;
}

export function shareWriterThreads({ db, queue }) {
  if (db.driver !== 'sqlite') return;
  const { DB_DRIVER, DB_SQLITE_PATH } = db.settings;
  queue.writer.spawn = () => borrowThread({ DB_DRIVER, DB_SQLITE_PATH });
}
