import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { cleanUp, scratchDir } from './cleanup.js';
import { eventually } from './http.js';
import { Site } from './site.js';

export const BIN = fileURLToPath(new URL('../../bin/run.js', import.meta.url));
const COMPILE_CACHE = fileURLToPath(new URL('compile-cache.cjs', import.meta.url));

/** Starts `irdb` with these settings alone, in an empty folder. `wrap` is a command to run it under. */
export function spawnCli(args, env, { cwd = scratchDir(), input, wrap = [] } = {}) {
  // A wrapped command may be short of disk or memory on purpose, or be another user's.
  const preload = wrap.length === 0 ? ['--require', COMPILE_CACHE] : [];
  const [command, ...rest] = [...wrap, process.execPath, ...preload, BIN, ...args];
  const child = spawn(command, rest, { cwd, env: { PATH: process.env.PATH, HOME: cwd, ...env } });
  const run = { child, stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (run.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (run.stderr += text));
  child.stdin.on('error', () => undefined).end(input);
  run.ended = once(child, 'close').then(([code]) => ({ code, stdout: run.stdout, stderr: run.stderr }));
  run.stop = (signal = 'SIGTERM') => {
    child.kill(signal);
    return run.ended;
  };
  cleanUp(() => run.stop('SIGKILL'));
  return run;
}

/** Runs a command to its end, and answers `{code, stdout, stderr}`. */
export function runCli(args, env, options) {
  return spawnCli(args, env, options).ended;
}

/** The standard output of a command that must succeed. */
export async function cliOutput(args, env, options) {
  const { code, stdout, stderr } = await runCli(args, env, options);
  if (code !== 0) throw new Error(`irdb ${args.join(' ')} exited ${code}: ${stderr}`);
  return stdout.trim();
}

/** `irdb serve` as a process of its own, on the real clock. */
export async function spawnServer(env, { args = [], ...options } = {}) {
  const run = spawnCli(['serve', ...args], env, options);
  run.url = await Promise.race([
    eventually(() => /its API at (\S+)/.exec(run.stdout)[1], 50_000),
    run.ended.then(({ code, stderr }) => Promise.reject(new Error(`irdb serve exited ${code}: ${stderr}`))),
  ]);
  return run;
}

/** The same, with the factories of a `Site`. */
export async function spawnSite(env, options) {
  const server = await spawnServer(env, options);
  const token = await cliOutput(['auth:create-token', '--kind=admin', '--role=admin', '--quiet'], env);
  return Object.assign(new Site(server.url, token), { server });
}
