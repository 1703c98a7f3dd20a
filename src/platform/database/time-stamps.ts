import { CLOCK_TOLERANCE } from '../time/watched-clock.js';
import type { Transaction } from './transaction.js';

/** A column that holds the time at which something happened, and so is never in the future by a right clock. */
export interface TimeStamp {
  table: string;
  column: string;
  /** Times in the same row that were reckoned from it, such as an expiry. */
  followers?: readonly string[];
}

/** Moves the stamps that lie in the future back by `ms`, and to now at the latest. */
export async function setStampsBack(
  tx: Transaction,
  stamps: readonly TimeStamp[],
  ms: number,
): Promise<void> {
  for (const { table, column, followers = [] } of stamps) {
    const moves = followers.map((follower) => `${follower} = ${follower} - ?`);
    const clamp = `${column} = CASE WHEN ${column} - ? < ? THEN ${column} - ? ELSE ? END`;
    await tx.sql.run(`UPDATE ${table} SET ${[...moves, clamp].join(', ')} WHERE ${column} > ?`, [
      ...followers.map(() => ms),
      ...[ms, tx.now, ms, tx.now],
      tx.now + CLOCK_TOLERANCE,
    ]);
  }
}

/**
 * Moves the stamps of a span of time ahead by `ms`, and to now at the latest. Those with followers stay: under a clock
 * that is behind, an expiry may well have been right.
 */
export async function setStampsAhead(
  tx: Transaction,
  stamps: readonly TimeStamp[],
  { first, last, ms }: { first: number; last: number; ms: number },
): Promise<void> {
  for (const { table, column } of stamps.filter(({ followers }) => !followers)) {
    await tx.sql.run(
      `UPDATE ${table} SET ${column} = CASE WHEN ${column} + ? < ? THEN ${column} + ? ELSE ? END WHERE ${column} BETWEEN ? AND ?`,
      [ms, tx.now, ms, tx.now, first, last],
    );
  }
}
