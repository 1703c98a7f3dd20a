// `feed_chunks`: the entries of each feed's copy in use. The feeds' own records belong to feeds/.
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import type { FeedChunk } from './chunks.js';

export function chunkDigests(from: Queryable, feedId: number): Promise<string[]> {
  return from.sql.column('SELECT digest FROM feed_chunks WHERE feed_id = ?', [feedId]);
}

export function readChunks(from: Queryable, feedId: number, digests: string[]): Promise<FeedChunk[]> {
  const sql = 'SELECT digest, cidrs AS bytes FROM feed_chunks WHERE feed_id = ? AND digest IN (?)';
  return from.sql.rowsIn(sql, [feedId], digests);
}

/** Replaces a feed's entries, writing only the chunks that differ. Says whether any did. */
export async function storeChunks(tx: Transaction, feedId: number, chunks: FeedChunk[]): Promise<boolean> {
  const gone = new Set(await chunkDigests(tx, feedId));
  const added = chunks.filter(({ digest }) => !gone.delete(digest));
  if (gone.size === 0 && added.length === 0) return false;

  for (const digests = [...gone]; digests.length > 0;) {
    await tx
      .knex('feed_chunks')
      .where({ feed_id: feedId })
      .whereIn('digest', digests.splice(0, 500))
      .delete();
  }
  const values = added.map(({ digest, bytes }) => [feedId, digest, bytes]);
  await tx.sql.insert('feed_chunks', ['feed_id', 'digest', 'cidrs'], values);
  tx.announce('feed-entries', feedId);
  return true;
}
