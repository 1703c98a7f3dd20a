import { type ChildProcess, type StdioOptions, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MINUTE, SECOND } from '../../../platform/time/clock.js';

const TOOL_TIMEOUT = 5 * MINUTE;
const RELOAD_TIMEOUT = MINUTE;
/** Where nft and ipset are installed. cron's PATH lacks these folders. */
const SYSTEM_PATH = '/usr/local/sbin:/usr/sbin:/sbin';

const searchPath = (): string => `${process.env.PATH ?? '/usr/bin:/bin'}:${SYSTEM_PATH}`;

export function isInstalled(program: string): boolean {
  return searchPath()
    .split(':')
    .some((folder) => existsSync(join(folder, program)));
}

/** Runs a system program, such as nft, with `script` as its input, and answers its output. */
export async function runTool(program: string, args: string[], script?: string): Promise<string> {
  const input = script === undefined ? undefined : await unlinkedFile(script);
  try {
    const child = start(program, args, [input?.fd ?? 'ignore', 'pipe', 'pipe']);
    let output = '';
    let errors = '';
    child.stdout?.setEncoding('utf8').on('data', (text: string) => (output += text));
    child.stderr?.setEncoding('utf8').on('data', (text: string) => (errors ||= text));
    const failure = await failureOf(child, 'close', TOOL_TIMEOUT);
    if (!failure) return output;
    const reason = errors.trim().split('\n', 1)[0]?.slice(0, 300);
    throw new Error(`${program} ${failure}${reason ? `: ${reason}` : ''}`);
  } finally {
    await input?.close();
  }
}

/**
 * Runs the operator's shell command, and says how it failed, if it did. Its output is not piped, since a daemon
 * that it starts would hold the pipe.
 */
export function reloadFailure(command: string): Promise<string | undefined> {
  return failureOf(start('/bin/sh', ['-c', command], ['ignore', 2, 2]), 'exit', RELOAD_TIMEOUT);
}

/** From a pipe, nft would commit half a script if this process were killed while writing it. */
async function unlinkedFile(text: string): Promise<FileHandle> {
  const path = join(tmpdir(), `irdb-${randomUUID()}`);
  const writer = await open(path, 'wx', 0o600);
  try {
    await writer.writeFile(text);
    return await open(path);
  } finally {
    await Promise.all([writer.close(), unlink(path)]);
  }
}

/** In a process group of its own, so that Ctrl-C lets it finish and a time-out ends all of it. */
function start(program: string, args: string[], stdio: StdioOptions): ChildProcess {
  const { IRDB_TOKEN, ...env } = process.env;
  return spawn(program, args, { stdio, detached: true, env: { ...env, PATH: searchPath() } });
}

async function failureOf(
  child: ChildProcess,
  end: 'exit' | 'close',
  timeoutMs: number,
): Promise<string | undefined> {
  let late = false;
  const timer = setTimeout(() => {
    late = true;
    if (child.pid && child.exitCode === null && child.signalCode === null)
      process.kill(-child.pid, 'SIGKILL');
  }, timeoutMs);
  try {
    await once(child, end);
    if (late) return `did not finish in ${timeoutMs / SECOND} s`;
    if (child.signalCode) return `was ended by ${child.signalCode}`;
    return child.exitCode === 0 ? undefined : `exited with ${child.exitCode}`;
  } catch (error) {
    const code = error instanceof Error && 'code' in error ? error.code : error;
    return code === 'ENOENT' ? 'is not installed' : `cannot be started (${String(code)})`;
  } finally {
    clearTimeout(timer);
  }
}
