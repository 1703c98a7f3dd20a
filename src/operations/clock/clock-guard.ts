import { setImmediate } from 'node:timers/promises';
import type { Database } from '../../platform/database/database.js';
import { lastId } from '../../platform/database/sequences.js';
import type { Logger } from '../../platform/logging/logger.js';
import { DAY, MINUTE, SECOND, formatTime } from '../../platform/time/clock.js';
import { PeriodicTask } from '../../platform/time/periodic-task.js';
import { CLOCK_TOLERANCE, type WatchedClock } from '../../platform/time/watched-clock.js';
import { describeJumps } from './describe.js';
import { readJumps, readMark, removeJumpsBefore, writeMark } from './jump-table.js';
import { type NotedJump, doubtedTime, isRemarkable, unsettled } from './jumps.js';
import { recordJump, redateStep } from './repair.js';

const MARK_EVERY = MINUTE;
/** A clock that has been wrong for longer than this is not known to have been, when it is set right. */
const KEEP_JUMPS = 30 * DAY;

/** Notes the clock's jumps, keeps jobs from deleting on their strength, and repairs what a wrong clock left. */
export class ClockGuard {
  private readonly task: PeriodicTask;
  /** This process's own, since another replica's jump back says nothing of this clock. */
  private ownJumps: NotedJump[] = [];
  private readonly unrecorded: NotedJump[] = [];
  private opening: Promise<void> | undefined;
  private lastReportId = 0;
  private markedAt = -Infinity;

  constructor(private readonly deps: { db: Database; clock: WatchedClock; log: Logger }) {
    this.task = new PeriodicTask('Watching the clock', SECOND, () => this.check(), deps.log);
    deps.clock.onJump = (jump) =>
      this.note({ ...jump, whileStopped: false, afterReportId: this.lastReportId });
  }

  /** Compares the clock with the last time that any server saw. It writes nothing, so commands use it too. */
  open(): Promise<void> {
    return (this.opening ??= this.compareWithMark());
  }

  start(): void {
    if (this.deps.clock.canJump) this.task.start();
  }

  async stop(): Promise<void> {
    if (!this.task.active) return;
    await this.task.stop();
    this.markedAt = -Infinity;
    await this.task.runNow();
  }

  /** Resolves once the jumps so far are recorded and repaired. */
  catchUp(): Promise<void> {
    return this.task.runNow();
  }

  /** The time by which to delete: now, less what jumps that are still on probation have skipped. */
  async trustedNow(): Promise<number> {
    const { db, clock } = this.deps;
    if (!clock.canJump) return clock.now();
    await this.open();
    const stored = await readJumps(db);
    const now = clock.now();
    return now - Math.max(doubtedTime(stored, now), doubtedTime(this.ownJumps, now));
  }

  /** Why the clock needs attention, if it does. */
  async trouble(): Promise<string | undefined> {
    const { db, clock } = this.deps;
    const stored = await readJumps(db);
    const now = clock.now();
    return describeJumps([...stored, ...this.unrecorded], now);
  }

  /** A step of the cleanup job. */
  removeOldJumps(now: number): Promise<number> {
    return this.deps.db.transaction((tx) => removeJumpsBefore(tx, now - KEEP_JUMPS));
  }

  private async compareWithMark(): Promise<void> {
    const { db, clock } = this.deps;
    if (!clock.canJump) return;
    const mark = await readMark(db);
    this.lastReportId = await lastId(db, 'report');
    const now = clock.now();
    if (mark === undefined || (now >= mark - CLOCK_TOLERANCE && now <= mark + MARK_EVERY + CLOCK_TOLERANCE))
      return;
    this.note({ from: mark, to: now, whileStopped: true, afterReportId: this.lastReportId });
  }

  private note(jump: NotedJump): void {
    this.ownJumps = [...unsettled(this.ownJumps, jump.from), jump];
    this.unrecorded.push(jump);
    if (this.task.active) void this.task.runNow();
  }

  private async check(): Promise<void> {
    const { db, clock, log } = this.deps;
    const lastReportId = await lastId(db, 'report');
    const now = clock.now();
    if (this.unrecorded.length === 0) this.lastReportId = lastReportId;
    for (let jump = this.unrecorded[0]; jump; jump = this.unrecorded[0]) {
      await db.transaction((tx) => recordJump(tx, jump));
      this.unrecorded.shift();
      if (isRemarkable(jump))
        log.warn({ from: formatTime(jump.from), to: formatTime(jump.to) }, 'The clock jumped');
    }
    if (Math.abs(now - this.markedAt) >= MARK_EVERY) {
      // The latest of all replicas, so that one which ran ahead finds that out when it starts again.
      await db.transaction(async (tx) => {
        if (this.unrecorded.length === 0) await writeMark(tx, Math.max(tx.now, (await readMark(tx)) ?? 0));
      });
      this.markedAt = now;
    }
    while (this.task.active && (await readJumps(db)).some(({ redateAfterId }) => redateAfterId !== null)) {
      await db.transaction(redateStep);
      await setImmediate();
    }
  }
}
