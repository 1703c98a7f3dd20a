// A row of `job_runs` whose status is `running` is also its job's lease, until `lease_until`.
import type { Database } from '../../platform/database/database.js';
import type { TimeStamp } from '../../platform/database/time-stamps.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import { MINUTE, formatOptionalTime, formatTime } from '../../platform/time/clock.js';

export type JobRun = Schemas['JobRun'];

export interface RunRow extends Omit<JobRun, 'started_at' | 'finished_at'> {
  started_at: number;
  finished_at: number | null;
  lease_until: number;
}

export const RUN_STAMPS: readonly TimeStamp[] = [
  { table: 'job_runs', column: 'started_at', followers: ['lease_until'] },
  { table: 'job_runs', column: 'finished_at' },
];

export const LEASE_MS = MINUTE;
const RUNS_KEPT = 100;

export function latestRuns(from: Queryable, job: string, count: number): Promise<RunRow[]> {
  return from.knex<RunRow>('job_runs').where({ job }).orderBy('id', 'desc').limit(count);
}

export function latestRunWith(
  from: Queryable,
  job: string,
  statuses: JobRun['status'][],
): Promise<RunRow | undefined> {
  return from
    .knex<RunRow>('job_runs')
    .where({ job })
    .whereIn('status', statuses)
    .orderBy('id', 'desc')
    .first();
}

/** A run whose lease has lapsed was interrupted, whether or not that is recorded yet. */
export function statusAt(run: RunRow, now: number): JobRun['status'] {
  return run.status === 'running' && run.lease_until <= now ? 'interrupted' : run.status;
}

/** The caller has seen, in this transaction, that nobody holds the lease. */
export async function openRun(tx: Transaction, job: string, by: JobRun['triggered_by']): Promise<RunRow> {
  await tx.knex<RunRow>('job_runs').where({ job, status: 'running' }).update({ status: 'interrupted' });
  const run: Omit<RunRow, 'id'> = {
    job,
    triggered_by: by,
    status: 'running',
    started_at: tx.now,
    finished_at: null,
    lease_until: tx.now + LEASE_MS,
    items: 0,
    error: null,
  };
  const [id] = await tx.knex('job_runs').insert(run);
  return { id: id!, ...run };
}

/** Stores how the run stands, and renews its lease. False if another run has taken over. */
export function saveRun(db: Database, { id, status, finished_at, items, error }: RunRow): Promise<boolean> {
  return db.transaction(async (tx) => {
    const changes = { status, finished_at, items, error, lease_until: tx.now + LEASE_MS };
    return (await tx.knex<RunRow>('job_runs').where({ id, status: 'running' }).update(changes)) > 0;
  });
}

/** Removes some of the runs before each job's last hundred, but never its last success. Says how many. */
export async function removeOldRuns(db: Database): Promise<number> {
  const ids: number[] = [];
  for (const job of await db.sql.column<string>('SELECT DISTINCT job FROM job_runs')) {
    const success = await latestRunWith(db, job, ['succeeded']);
    const old = await db.sql.column<number>(
      `SELECT id FROM job_runs WHERE job = ? ORDER BY id DESC LIMIT 200 OFFSET ${RUNS_KEPT}`,
      [job],
    );
    ids.push(...old.filter((id) => id !== success?.id));
  }
  if (ids.length > 0) await db.transaction((tx) => tx.knex('job_runs').whereIn('id', ids).delete());
  return ids.length;
}

export function presentRun(run: RunRow, now: number): JobRun {
  return {
    id: run.id,
    job: run.job,
    triggered_by: run.triggered_by,
    status: statusAt(run, now),
    started_at: formatTime(run.started_at),
    finished_at: formatOptionalTime(run.finished_at),
    items: run.items,
    error: run.error,
  };
}
