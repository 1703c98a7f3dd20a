import type { Transaction } from './transaction.js';

/** A column that holds the time at which something happened, and so is never in the future by a right clock. */
export interface TimeStamp {
  table: string;
  column: string;
  /** Times in the same row that were reckoned from it, such as an expiry. */
  followers?: readonly string[];
}

/** Moves the times from `first` to `last` by `ms`, and keeps the results from `earliest` to `latest`. */
export interface TimeShift {
  first: number;
  last: number;
  ms: number;
  earliest: number;
  latest: number;
  /** Without it, stamps that have followers stay. */
  withFollowers: boolean;
}

/** By the first shift that holds the time. Undefined if none does. */
export function shifted(time: number, shifts: readonly TimeShift[]): number | undefined {
  const shift = shifts.find(({ first, last }) => time >= first && time <= last);
  return shift && Math.min(Math.max(time + shift.ms, shift.earliest), shift.latest);
}

export async function shiftStamps(
  tx: Transaction,
  stamps: readonly TimeStamp[],
  shift: TimeShift,
): Promise<void> {
  const { first, last, ms, earliest, latest, withFollowers } = shift;
  for (const { table, column, followers = [] } of stamps) {
    if (followers.length > 0 && !withFollowers) continue;
    const moves = followers.map((follower) => `${follower} = ${follower} + ?`);
    const move = `${column} = CASE WHEN ${column} < ? THEN ? WHEN ${column} > ? THEN ? ELSE ${column} + ? END`;
    await tx.sql.run(`UPDATE ${table} SET ${[...moves, move].join(', ')} WHERE ${column} BETWEEN ? AND ?`, [
      ...followers.map(() => ms),
      ...[earliest - ms, earliest, latest - ms, latest, ms],
      ...[first, Math.min(last, Number.MAX_SAFE_INTEGER)],
    ]);
  }
}
