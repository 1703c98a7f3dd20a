import { setImmediate } from 'node:timers/promises';
import type { Database } from '../../platform/database/database.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import type { Logger } from '../../platform/logging/logger.js';
import { waitAtMost } from '../../platform/time/deadline.js';
import { PeriodicTask } from '../../platform/time/periodic-task.js';
import { readCategories } from '../category-table.js';
import { ScoreBatch } from './score-batch.js';

/** Whose scores must be summed again from the reports. */
export type RescoreScope = { category_id: number } | { reporter_id: number };

interface RescoreRow {
  id: number;
  category_id: number | null;
  reporter_id: number | null;
  after_address_id: number;
}

const ADDRESSES_PER_STEP = 400;
const LOOK_MS = 1000;
/** How long an edit waits for its rescore, so that a small one holds from the next request. */
const BRIEF_MS = 1000;

/** Notes the work in the transaction of the edit that calls for it, so that it is done even after a crash. */
export async function requestRescore(tx: Transaction, scope: RescoreScope): Promise<void> {
  await tx.knex<RescoreRow>('rescores').where(scope).delete();
  await tx.knex<RescoreRow>('rescores').insert({ ...scope, after_address_id: 0 });
}

export async function requestFullRescore(tx: Transaction): Promise<void> {
  for (const category_id of (await readCategories(tx)).keys()) await requestRescore(tx, { category_id });
}

export async function isRescoring(from: Queryable, scope: Partial<RescoreScope> = {}): Promise<boolean> {
  return (await from.knex('rescores').where(scope).first('id')) !== undefined;
}

/** Works off `rescores` in short transactions. Each step stores how far it got, so any process can take the next. */
export class Rescorer {
  private readonly task: PeriodicTask;
  private stopping = false;

  constructor(
    private readonly db: Database,
    log: Logger,
  ) {
    this.task = new PeriodicTask('Rescoring', LOOK_MS, () => this.finish(), log);
  }

  start(): void {
    this.task.start();
  }

  stop(): Promise<void> {
    this.stopping = true;
    return this.task.stop();
  }

  /** Starts on what is pending, and waits for it only if it is small. */
  async finishIfBrief(): Promise<void> {
    await waitAtMost(BRIEF_MS, this.task.runNow());
  }

  async finish(): Promise<void> {
    while (!this.stopping && (await isRescoring(this.db))) {
      await this.db.transaction(step);
      await setImmediate();
    }
  }
}

async function step(tx: Transaction): Promise<void> {
  // Newest first, so that a small edit does not wait behind a large one.
  const task = await tx.knex<RescoreRow>('rescores').orderBy('id', 'desc').first();
  if (!task) return;
  const throughId = await endOfStep(tx, task);
  const [column, owner] =
    task.reporter_id === null ? ['category_id', task.category_id] : ['reporter_id', task.reporter_id];
  const pairs = await tx.sql.rows<{ address_id: number; category_id: number }>(
    `SELECT DISTINCT address_id, category_id FROM reports WHERE ${column} = ? AND address_id > ? AND address_id <= ?`,
    [owner, task.after_address_id, throughId],
  );

  const scores = await ScoreBatch.open(tx, tx.now);
  await scores.loadIds(pairs.map(({ address_id }) => address_id));
  const entries = new Map([...scores.addresses.values()].map((entry) => [entry.id, entry]));
  for (const category of scores.categories.values()) {
    const affected = pairs.filter(({ category_id }) => category_id === category.id);
    await scores.recompute(
      category,
      affected.map(({ address_id }) => entries.get(address_id)!),
    );
  }
  await scores.save(tx, 'rescored');

  const row = tx.knex<RescoreRow>('rescores').where({ id: task.id });
  await (throughId >= tx.lastId('address') ? row.delete() : row.update({ after_address_id: throughId }));
}

/** A reporter's addresses may lie far apart, so its steps follow its own reports. */
async function endOfStep(tx: Transaction, task: RescoreRow): Promise<number> {
  if (task.reporter_id === null) return task.after_address_id + ADDRESSES_PER_STEP;
  const [addressId] = await tx.sql.column<number>(
    `SELECT address_id FROM reports WHERE reporter_id = ? AND address_id > ?
     ORDER BY address_id LIMIT 1 OFFSET ${ADDRESSES_PER_STEP}`,
    [task.reporter_id, task.after_address_id],
  );
  return addressId ?? tx.lastId('address');
}
