// `npm run dev`: serves, and rebuilds and restarts when a source changes. Arguments go to `irdb serve`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { hasCompiler, install, isBuilt, isInstalled, root, sourceVersions, stopWithNpm } from './checkout.js';

/** Polling costs a few milliseconds a time, and unlike `fs.watch` it misses no editor's way of saving. */
const POLL_MS = 300;

let server;
let stopping = false;

function startScript(script, args = []) {
  const child = spawn(process.execPath, [`${root}bin/${script}`, ...args], { stdio: 'inherit' });
  return { child, ended: once(child, 'exit').then(([code, signal]) => code ?? signal) };
}

function startServer() {
  const started = startScript('run.js', ['serve', ...process.argv.slice(2)]);
  server = started;
  started.ended.then((status) => {
    if (server === started && !stopping) console.error(`The server ended (${status}). Waiting for a change.`);
  });
}

async function stopServer() {
  const running = server;
  server = undefined;
  running?.child.kill('SIGTERM');
  await running?.ended;
}

/** After a build that fails, the server that was running goes on. */
async function rebuildAndRestart() {
  if (!isBuilt()) {
    console.error('Building...');
    if ((await startScript('build.js').ended) !== 0) {
      console.error('The build failed. Waiting for a change.');
      return;
    }
  }
  await stopServer();
  if (!stopping) startServer();
}

if (!isInstalled() || !hasCompiler()) install();
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => (stopping = true));
stopWithNpm('dev');

let seen;
while (!stopping) {
  const current = sourceVersions();
  if (!isDeepStrictEqual(current, seen)) await rebuildAndRestart();
  seen = current;
  await sleep(POLL_MS);
}
await stopServer();
