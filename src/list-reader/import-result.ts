import type { Schemas } from '../platform/schemas.js';
import { ListFileError } from './list-file-error.js';
import { type ReadListOptions, readList } from './read-list.js';
import type { ListFile } from './tally.js';
import type { ByteSource } from './unpack.js';

export type ImportResult = Schemas['ImportResult'];

export function resultOf({ accepted, special, rejected, errors }: ImportResult): ImportResult {
  return { accepted, special, rejected, errors };
}

/** `readList`, where a list with no entries is a fault of the file too. */
export async function readEntries(source: ByteSource, options: ReadListOptions): Promise<ListFile> {
  const file = await readList(source, options);
  if (file.accepted > 0) return file;
  const [first] = file.errors;
  const why = first ? ` (${file.rejected} rejected; line ${first.line}: ${first.reason})` : '';
  throw new ListFileError('empty', `the file has no entries${why}`);
}
