import { hash } from 'node:crypto';
import { missingMigrations } from '../../../platform/database/migrate.js';
import type { Row, Store } from './store.js';

export interface Progress {
  step: 'Copying' | 'Verifying';
  table: string;
  /** Of the rows of all tables. */
  done: number;
  total: number;
}

export type OnProgress = (progress: Progress) => void;

const BATCH_ROWS = 2000;
const BATCH_BYTES = 4 * 1024 * 1024;

/** Sums a hash of each row, so that two engines agree on it in whatever order they give the rows. */
class Fingerprint {
  rows = 0;
  sum = 0n;

  add(batch: Row[]): void {
    for (const row of batch) {
      const values = row.map((value) => (Buffer.isBuffer(value) ? [value.toString('base64')] : value));
      this.sum += BigInt(`0x${hash('sha256', JSON.stringify(values))}`);
    }
    this.rows += batch.length;
  }
}

/**
 * Fills the empty `target` with what `source` holds at this moment, then reads it all back and compares.
 * Answers the number of rows of each table.
 */
export async function copyRows(
  source: Store,
  target: Store,
  onProgress: OnProgress,
): Promise<Record<string, number>> {
  await source.beginSnapshot();
  const migrations = await source.migrations();
  missingMigrations(migrations);
  await target.create(migrations);
  const tables = await sharedTables(source, target);
  let total = 0;
  for (const [table] of tables) total += await source.count(table);

  async function readAll(
    step: Progress['step'],
    store: Store,
    take?: (table: string, columns: string[], batch: Row[]) => Promise<void>,
  ): Promise<Map<string, Fingerprint>> {
    const prints = new Map<string, Fingerprint>();
    let done = 0;
    for (const [table, columns] of tables) {
      const print = new Fingerprint();
      try {
        for await (const batch of inBatches(store.rows(table, columns))) {
          await take?.(table, columns, batch);
          print.add(batch);
          onProgress({ step, table, done: (done += batch.length), total });
        }
      } catch (error) {
        throw new Error(`${step} the table ${table} failed: ${(error as Error).message}`, { cause: error });
      }
      prints.set(table, print);
    }
    return prints;
  }

  const written = await readAll('Copying', source, (table, columns, batch) =>
    target.insert(table, columns, batch),
  );
  await target.commit(await source.lastIds());
  for (const [table, found] of await readAll('Verifying', target)) {
    const { rows, sum } = written.get(table)!;
    if (found.rows !== rows || found.sum !== sum)
      throw new Error(`The copy of the table ${table} differs from it.`);
  }
  return Object.fromEntries([...written].map(([table, { rows }]) => [table, rows]));
}

/** Each table with its columns. One that the migrations do not make is refused, and not silently left behind. */
export async function sharedTables(source: Store, target: Store): Promise<Map<string, string[]>> {
  const tables = new Map<string, string[]>();
  for (const table of await source.tables()) {
    const columns = await source.columns(table);
    const known = await target.columns(table);
    const foreign =
      known.length === 0
        ? table
        : columns.find((column) => !known.includes(column))?.replace(/^/, `${table}.`);
    if (foreign)
      throw new Error(`${foreign} is not IRDB's, and cannot be copied. Move it to a database of its own.`);
    tables.set(table, columns);
  }
  return tables;
}

async function* inBatches(rows: Iterable<Row> | AsyncIterable<Row>): AsyncGenerator<Row[]> {
  let batch: Row[] = [];
  let bytes = 0;
  for await (const row of rows) {
    batch.push(row);
    for (const value of row) if (value !== null && typeof value !== 'number') bytes += value.length;
    if (batch.length < BATCH_ROWS && bytes < BATCH_BYTES) continue;
    yield batch;
    batch = [];
    bytes = 0;
  }
  if (batch.length > 0) yield batch;
}
