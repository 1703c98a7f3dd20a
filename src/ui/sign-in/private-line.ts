// Files of one line that only their owner can read.
import { readFile } from 'node:fs/promises';
import { writeFileAtomically } from '../../platform/atomic-file.js';

export async function readLine(path: string): Promise<string | undefined> {
  try {
    return (await readFile(path, 'utf8')).trim() || undefined;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

export function writeLine(path: string, line: string): void {
  writeFileAtomically(path, `${line}\n`, 'private');
}
