import { packChunks } from '../blocklists/feed-entries/chunks.js';
import { readEntries } from '../list-reader/import-result.js';
import { ListFileError } from '../list-reader/list-file-error.js';
import type { ReadListOptions } from '../list-reader/read-list.js';
import type { ByteSource } from '../list-reader/unpack.js';
import { DownloadError, type DownloadOptions, download } from './download.js';
import { whyOverCaps } from './feed-size.js';
import type { Copy } from './feed-state.js';
import { type FeedRow, factsOf } from './feed-table.js';
import { withoutSecrets } from './feed-url.js';

export type Hints = Pick<ReadListOptions, 'column' | 'field'>;

export type Fetched =
  | { kind: 'copy'; copy: Copy }
  | { kind: 'not_modified' }
  | { kind: 'failed'; reason: string; retryAfter?: string };

/** Does all the slow work on a file, so that storing it takes one short transaction. Throws `ListFileError`. */
export async function readCopy(source: ByteSource, feed: FeedRow, hints: Hints = {}): Promise<Copy> {
  const { column = feed.column_hint ?? undefined, field = feed.field_hint ?? undefined } = hints;
  const { sorted, result } = await readEntries(source, { column, field, action: feed.action });
  const size = { entries: sorted.length, addresses: result.addresses, ipv6_networks: result.ipv6_networks };
  const refusal = whyOverCaps(size, feed);
  if (refusal) throw new ListFileError('too_wide', `the file ${refusal}`);
  return { facts: { size, result }, chunks: await packChunks(sorted) };
}

/** Nothing that it answers holds a secret of the URL, even if the server quoted one. */
export async function fetchCopy(feed: FeedRow, url: string, options: DownloadOptions): Promise<Fetched> {
  try {
    const { validators } = factsOf(feed.copy) ?? {};
    const fetched = await download(url, { ...options, validators }, (body) => readCopy(body, feed));
    if (!fetched) return { kind: 'not_modified' };
    const copy = fetched.result;
    copy.facts.validators = fetched.validators;
    const { errors, warnings = [] } = copy.facts.result;
    for (const error of [...errors, ...warnings]) {
      error.text = withoutSecrets(error.text, url);
      error.reason = withoutSecrets(error.reason, url);
    }
    return { kind: 'copy', copy };
  } catch (error) {
    if (error instanceof DownloadError)
      return { kind: 'failed', reason: error.message, retryAfter: error.retryAfter };
    if (error instanceof ListFileError) return { kind: 'failed', reason: withoutSecrets(error.message, url) };
    throw error;
  }
}
