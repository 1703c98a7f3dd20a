import { setTimeout as sleep } from 'node:timers/promises';
import type { AuditActor } from '../../api/audit/record.js';
import { ApiError, conflict } from '../../api/http/errors.js';
import type { Job } from '../../platform/job.js';
import type { Schemas } from '../../platform/schemas.js';
import { SECOND, formatOptionalTime, formatTime } from '../../platform/time/clock.js';
import { waitAtMost } from '../../platform/time/deadline.js';
import { PeriodicTask } from '../../platform/time/periodic-task.js';
import { Runner, type RunnerDependencies, type StartedRun } from './runner.js';
import { type JobRun, latestRunWith, latestRuns, presentRun } from './runs.js';

const LOOK_MS = SECOND;
const TURN_WAIT_MS = 5 * SECOND;
const ANSWER_WAIT_MS = 20 * SECOND;
const RUNS_SHOWN = 10;

/** The scheduler, and the ways to run a job without it. Jobs run side by side. */
export class Jobs {
  private readonly runners: Runner[];
  private readonly scheduler: PeriodicTask;

  constructor(
    private readonly deps: RunnerDependencies,
    jobs: readonly Job[],
  ) {
    this.runners = jobs.map((job) => new Runner(job, deps));
    const look = async (): Promise<void> => void (await this.startDue('schedule'));
    this.scheduler = new PeriodicTask('Scheduling jobs', LOOK_MS, look, deps.log);
  }

  start(): void {
    this.scheduler.start();
  }

  /** Interrupts the runs of this process after their current step. */
  async stop(): Promise<void> {
    await Promise.all([this.scheduler.stop(), ...this.runners.map((runner) => runner.stop())]);
  }

  /** Runs what is due. Without `waitMs` it waits for the end. */
  async runDue(waitMs?: number): Promise<JobRun[]> {
    return this.follow(await this.startDue('tick'), waitMs);
  }

  /** Runs a job, due or not. Without `waitMs` it waits for the end. */
  async runNow(actor: AuditActor, name: string, waitMs?: number): Promise<JobRun> {
    const runner = this.runners.find(({ job }) => job.name === name);
    if (!runner) {
      const names = this.runners.map(({ job }) => job.name);
      throw new ApiError(404, 'not_found', { name: `must be one of ${names.join(', ')}` });
    }
    for (const deadline = performance.now() + TURN_WAIT_MS; performance.now() < deadline; await sleep(100)) {
      const started = await runner.startFor(actor);
      if (started) return (await this.follow([started], waitMs))[0]!;
    }
    throw conflict('job_running', { name: 'is running already' });
  }

  tick(): Promise<JobRun[]> {
    return this.runDue(ANSWER_WAIT_MS);
  }

  trigger(actor: AuditActor, name: string): Promise<JobRun> {
    return this.runNow(actor, name, ANSWER_WAIT_MS);
  }

  status(): Promise<Schemas['Job'][]> {
    return Promise.all(this.runners.map((runner) => this.statusOf(runner)));
  }

  /** The jobs whose last finished run failed. */
  async failing(): Promise<{ name: string; error: string }[]> {
    const runs = await Promise.all(
      this.runners.map(({ job }) => latestRunWith(this.deps.db, job.name, ['succeeded', 'failed'])),
    );
    return runs.flatMap((run) => (run?.error ? { name: run.job, error: run.error } : []));
  }

  private async statusOf(runner: Runner): Promise<Schemas['Job']> {
    const { db, clock } = this.deps;
    const { name, description, intervalMs } = runner.job;
    const now = clock.now();
    const rows = await latestRuns(db, name, RUNS_SHOWN);
    const runs = rows.map((row) => presentRun(row, now));
    return {
      name,
      description,
      interval_seconds: intervalMs / SECOND,
      running: runs[0]?.status === 'running',
      last_success_at: formatOptionalTime((await latestRunWith(db, name, ['succeeded']))?.finished_at),
      next_run_at: formatTime(runner.dueAfter(rows[0], now)),
      runs,
    };
  }

  private async startDue(by: 'schedule' | 'tick'): Promise<StartedRun[]> {
    const started = await Promise.all(this.runners.map((runner) => runner.startIfDue(by)));
    return started.filter((run) => run !== undefined);
  }

  private async follow(started: StartedRun[], waitMs: number | undefined): Promise<JobRun[]> {
    const ended = Promise.all(started.map((run) => run.ended));
    await (waitMs === undefined ? ended : waitAtMost(waitMs, ended));
    return started.map(({ row }) => presentRun(row, row.started_at));
  }
}
