import { setImmediate } from 'node:timers/promises';
import { type AuditActor, audit } from '../../api/audit/record.js';
import type { Database } from '../../platform/database/database.js';
import { isOutage } from '../../platform/database/faults.js';
import { type Job, JobFailure } from '../../platform/job.js';
import type { Logger } from '../../platform/logging/logger.js';
import { type Clock, MINUTE, SECOND } from '../../platform/time/clock.js';
import { PeriodicTask } from '../../platform/time/periodic-task.js';
import { type JobRun, LEASE_MS, type RunRow, latestRuns, openRun, saveRun, statusAt } from './runs.js';

const RETRY_MS = 5 * MINUTE;
const RETRY_WITH_WORK_MS = 5 * SECOND;

export interface RunnerDependencies {
  db: Database;
  clock: Clock;
  log: Logger;
}

export interface StartedRun {
  /** Follows the run as it goes. */
  row: RunRow;
  /** Never rejects. */
  ended: Promise<void>;
}

/** Runs one job under its lease, and records the runs. */
export class Runner {
  private current: { ended: Promise<void>; controller: AbortController } | undefined;
  private stopped = false;

  constructor(
    readonly job: Job,
    private readonly deps: RunnerDependencies,
  ) {}

  /** When the job runs next if it finds no work before. */
  dueAfter(last: RunRow | undefined, now: number): number {
    if (!last || statusAt(last, now) === 'interrupted') return now;
    const { intervalMs } = this.job;
    return (
      (last.finished_at ?? now) + (last.status === 'failed' ? Math.min(RETRY_MS, intervalMs) : intervalMs)
    );
  }

  /** Writes nothing unless the job is due and free. */
  async startIfDue(by: 'schedule' | 'tick'): Promise<StartedRun | undefined> {
    const { db, clock } = this.deps;
    if (this.current) return undefined;
    const [last] = await latestRuns(db, this.job.name, 1);
    if (!(await this.isDue(last, clock.now()))) return undefined;
    // Of the replicas that saw the same last run, one starts the next.
    return this.start(by, (latest) => latest?.id === last?.id);
  }

  /** Undefined if the job is running already. */
  startFor(actor: AuditActor): Promise<StartedRun | undefined> {
    return this.start('manual', () => true, actor);
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.current?.controller.abort();
    await this.current?.ended;
  }

  private async isDue(last: RunRow | undefined, now: number): Promise<boolean> {
    if (last && statusAt(last, now) === 'running') return false;
    if (this.dueAfter(last, now) <= now) return true;
    if (last?.status === 'failed' && now < last.finished_at! + RETRY_WITH_WORK_MS) return false;
    return (await this.job.hasWork?.()) ?? false;
  }

  private async start(
    by: JobRun['triggered_by'],
    stillWanted: (last: RunRow | undefined) => boolean,
    actor?: AuditActor,
  ): Promise<StartedRun | undefined> {
    if (this.current || this.stopped) return undefined;
    const { name } = this.job;
    const controller = new AbortController();
    const opening = this.deps.db.transaction(async (tx) => {
      const [last] = await latestRuns(tx, name, 1);
      if ((last && statusAt(last, tx.now) === 'running') || !stillWanted(last)) return undefined;
      if (actor) {
        await audit(tx, actor, {
          category: 'config',
          action: 'job.triggered',
          subjectType: 'job',
          subjectId: name,
        });
      }
      return openRun(tx, name, by);
    });
    const ended = opening
      .then(
        (row) => row && this.execute(row, controller),
        () => undefined,
      )
      .finally(() => (this.current = undefined));
    this.current = { ended, controller };
    const row = await opening;
    return row && { row, ended };
  }

  private async execute(row: RunRow, controller: AbortController): Promise<void> {
    const { db, clock, log } = this.deps;
    const { signal } = controller;
    const renew = async (): Promise<void> => {
      // The first renewal comes at once, when the lease is new.
      if (clock.now() > row.started_at + SECOND && !(await saveRun(db, row))) controller.abort();
    };
    const renewals = new PeriodicTask(`Renewing the lease of ${row.job}`, LEASE_MS / 6, renew, log);
    renewals.start();
    const outcome = await this.attempt(row, signal);
    await renewals.stop();
    Object.assign(row, outcome, { finished_at: clock.now() });
    await saveRun(db, row).catch((err: unknown) =>
      log.error({ err, job: row.job }, 'A run was not recorded'),
    );
  }

  private async attempt(row: RunRow, signal: AbortSignal): Promise<Pick<RunRow, 'status' | 'error'>> {
    const stepped = async (items: number): Promise<void> => {
      row.items += items;
      await setImmediate();
      signal.throwIfAborted();
    };
    try {
      signal.throwIfAborted();
      await this.job.run({ signal, stepped });
      return { status: 'succeeded', error: null };
    } catch (error) {
      if (signal.aborted) return { status: 'interrupted', error: null };
      this.deps.log.error({ err: error, job: row.job }, 'A job failed');
      return { status: 'failed', error: publicReason(error) };
    }
  }
}

function publicReason(error: unknown): string {
  if (error instanceof JobFailure) return error.message;
  return isOutage(error) ? 'the database was unavailable' : 'an internal error; see the log';
}
