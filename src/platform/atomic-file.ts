import { randomBytes } from 'node:crypto';
import { closeSync, fsyncSync, lchownSync, openSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';

/** What SQLite keeps beside a database. */
export const SIDE_FILES = ['-wal', '-shm', '-journal'];

/**
 * Makes `path` appear whole and on disk, or not at all. `fill` writes an empty file that only its owner can read,
 * and closes it.
 */
export async function writePrivateFile(path: string, fill: (draft: string) => unknown): Promise<void> {
  const draft = `${path}.${randomBytes(4).toString('hex')}.partial`;
  closeSync(openSync(draft, 'wx', 0o600));
  try {
    await fill(draft);
    flush(draft);
    renameSync(draft, path);
    // Windows cannot open a folder.
    if (process.platform !== 'win32') flush(dirname(path));
  } finally {
    for (const suffix of ['', ...SIDE_FILES]) rmSync(draft + suffix, { force: true });
  }
}

/** A file that root makes among the service's own must stay usable by the service. */
export function giveToFolderOwner(path: string): void {
  if (process.getuid?.() !== 0) return;
  const { uid, gid } = statSync(dirname(path));
  if (uid !== 0) lchownSync(path, uid, gid);
}

function flush(path: string): void {
  const descriptor = openSync(path, process.platform === 'win32' ? 'r+' : 'r');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
