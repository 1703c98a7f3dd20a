// What the commands that read a list file share.
import { open } from 'node:fs/promises';
import { Flags } from '@oclif/core';
import type { ImportResult } from '../list-reader/import-result.js';
import { printable } from '../platform/printable.js';

export const hintFlags = {
  column: Flags.string({ description: 'For an ambiguous table: the name or number of the column to read.' }),
  field: Flags.string({ description: 'For ambiguous JSON: the key or path to read.' }),
};

const OPEN_FAULTS: Record<string, string> = { ENOENT: 'there is no such file', EACCES: 'permission denied' };

/** `-` is standard input. */
export async function openInput(path: string): Promise<AsyncIterable<Buffer>> {
  if (path === '-') return process.stdin;
  const file = await open(path).catch(({ code = '', message }: NodeJS.ErrnoException) => {
    throw new Error(`Cannot read ${path}: ${OPEN_FAULTS[code] ?? message}`);
  });
  if (!(await file.stat()).isDirectory()) return file.createReadStream();
  await file.close();
  throw new Error(`Cannot read ${path}: it is a folder`);
}

export function countsInWords({ accepted, special, rejected }: ImportResult): string {
  return `${accepted} accepted, ${special} special, ${rejected} rejected`;
}

/** What an import left out or refused, as lines for standard error. */
export function warningsOf({ special, rejected, errors }: ImportResult): string[] {
  return [
    ...errors.map(({ line, text, reason }) => printable(`line ${line}: ${reason}: ${text}`)),
    ...(rejected > errors.length ? [`... and ${rejected - errors.length} more rejected`] : []),
    ...(special > 0 ? ['Special entries overlap private or other special ranges, which lists cut out.'] : []),
  ];
}
