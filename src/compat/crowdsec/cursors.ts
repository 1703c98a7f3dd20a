// A bouncer sends no cursor and acknowledges nothing, so the server keeps where it may be.
import type { Database } from '../../platform/database/database.js';
import { HEAD_VERSION } from './ledger-table.js';

/** How many answers in a row carry each change. A bouncer that gets one of them has it. */
const SENDINGS = 3;
const MAX_CURSORS_PER_TOKEN = 10_000;

export interface Bouncer {
  tokenId: number;
  address: string;
}

export type Position = [policyId: number, version: number];

/** Where the last answers would have brought the bouncer, oldest first. It is at one of these. */
export type Cursor = readonly Position[];

export function cursorAt(position: Position): Cursor {
  return Array<Position>(SENDINGS).fill(position);
}

export function advanced(cursor: Cursor, position: Position): Cursor {
  return [...cursor.slice(1), position];
}

export function restsAt(cursor: Cursor, [policyId, version]: Position): boolean {
  return cursor.every((position) => position[0] === policyId && position[1] === version);
}

/** By policy id, the earliest version that the bouncer may hold. */
export function earliestVersions(cursor: Cursor): Map<number, number> {
  return new Map(cursor.toSorted((a, b) => b[1] - a[1]));
}

/** The cursor and the ledger's last version, in the one query that an empty poll costs. */
export async function readCursor(
  db: Database,
  { tokenId, address }: Bouncer,
  policyId: number,
): Promise<{ cursor: Cursor; head: number }> {
  const { positions, head } = await db.sql.one<{ positions: string | null; head: number }>(
    `SELECT (SELECT positions FROM bouncer_cursors WHERE token_id = ? AND address = ?) AS positions, ${HEAD_VERSION} AS head`,
    [tokenId, address, policyId],
  );

  const cursor = positions === null ? cursorAt([policyId, 0]) : (JSON.parse(positions) as Cursor);
  return { cursor, head: Number(head) };
}

export function writeCursor(db: Database, { tokenId, address }: Bouncer, cursor: Cursor): Promise<void> {
  return db.transaction((tx) =>
    tx.sql.insert(
      'bouncer_cursors',
      ['token_id', 'address', 'positions', 'moved_at'],
      [[tokenId, address, JSON.stringify(cursor), tx.now]],
      { key: ['token_id', 'address'], replace: ['positions', 'moved_at'] },
    ),
  );
}

/** Removes the cursors that last moved before `horizon`, and a token's oldest beyond its share. */
export async function pruneCursors(db: Database, horizon: number): Promise<void> {
  const tokenIds = await db.sql.column<number>(
    'SELECT token_id FROM bouncer_cursors GROUP BY token_id HAVING MIN(moved_at) <= ? OR COUNT(*) > ?',
    [horizon, MAX_CURSORS_PER_TOKEN],
  );
  for (const tokenId of tokenIds) {
    const [surplusMovedAt = 0] = await db.sql.column<number>(
      `SELECT moved_at FROM bouncer_cursors WHERE token_id = ? ORDER BY moved_at DESC LIMIT 1 OFFSET ${MAX_CURSORS_PER_TOKEN}`,
      [tokenId],
    );
    await db.transaction((tx) =>
      tx.sql.run('DELETE FROM bouncer_cursors WHERE token_id = ? AND moved_at <= ?', [
        tokenId,
        Math.max(horizon, surplusMovedAt),
      ]),
    );
  }
}
