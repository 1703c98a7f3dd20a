import type { Queryable, Sequence } from './transaction.js';

/** The last id that was given out, as committed. Ids commit in order, so none below it is still to come. */
export function lastId(from: Queryable, sequence: Sequence): Promise<number> {
  return from.sql.scalar(`SELECT last_${sequence}_id FROM sequences`);
}
