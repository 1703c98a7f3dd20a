// A file is written under a draft name, flushed, and renamed. So readers see the old file or the whole new one,
// also after a power cut.
import { randomBytes } from 'node:crypto';
import {
  type Stats,
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lchownSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** What SQLite keeps beside a database. */
export const SIDE_FILES = ['-wal', '-shm', '-journal'];

/** `private`: only the owner can read it. `default`: as the umask says. Or the mode and owner of another file. */
export type FileAccess = 'private' | 'default' | Pick<Stats, 'mode' | 'uid' | 'gid'>;

/** Creates or replaces `path`. */
export function writeFileAtomically(path: string, text: string, access: FileAccess): void {
  const draft = hiddenSibling(path, `${process.pid}.new`);
  // A process that had the same id may have been killed while it wrote.
  rmSync(draft, { force: true });
  try {
    createDraft(draft, text, access);
    commitDraft(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/**
 * The same for content that something else writes, such as SQLite. `fill` writes an empty private file, and
 * closes it. The new name is on disk too when this returns.
 */
export async function writePrivateFile(path: string, fill: (draft: string) => unknown): Promise<void> {
  // Not hidden: what a killed process leaves here can be as large as the database.
  const draft = `${path}.${randomBytes(4).toString('hex')}.partial`;
  createDraft(draft, '', 'private');
  try {
    await fill(draft);
    commitDraft(draft, path);
    // Windows cannot open a folder.
    if (process.platform !== 'win32') flush(dirname(path));
  } finally {
    for (const suffix of ['', ...SIDE_FILES]) rmSync(draft + suffix, { force: true });
  }
}

/** A name in the same folder as `path` that no `include *.conf` matches. */
export function hiddenSibling(path: string, suffix: string): string {
  return join(dirname(path), `.${basename(path)}.${suffix}`);
}

/** A file that root makes among the service's own must stay usable by the service. */
export function giveToFolderOwner(path: string): void {
  if (process.getuid?.() !== 0) return;
  const { uid, gid } = statSync(dirname(path));
  if (uid !== 0) lchownSync(path, uid, gid);
}

function createDraft(draft: string, text: string, access: FileAccess): void {
  const descriptor = openSync(draft, 'wx', access === 'private' ? 0o600 : 0o666);
  try {
    writeFileSync(descriptor, text);
    if (typeof access === 'string') return;
    try {
      fchownSync(descriptor, access.uid, access.gid);
    } catch {
      // Only root may give a file away. Anybody else becomes its owner.
    }
    fchmodSync(descriptor, access.mode);
  } finally {
    closeSync(descriptor);
  }
}

function commitDraft(draft: string, path: string): void {
  flush(draft);
  renameSync(draft, path);
}

function flush(path: string): void {
  const descriptor = openSync(path, process.platform === 'win32' ? 'r+' : 'r');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
