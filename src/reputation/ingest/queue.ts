import { setImmediate } from 'node:timers/promises';
import { DATABASE_WAIT_MS } from '../../platform/database/connection.js';
import { DatabaseUnavailable } from '../../platform/database/faults.js';
import type { Outcome, Submission } from './submission.js';
import type { ReportWriter } from './writers.js';

interface Waiting {
  submission: Submission;
  since: number;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

const MAX_WAITING_REPORTS = 400_000;
const MAX_WAITING_BYTES = 128 * 1024 * 1024;
const MAX_GROUP_REPORTS = 2000;
/** A larger submission is bulk work. */
const SMALL = 100;

function bytesOf({ items }: Submission): number {
  return items.reduce((bytes, { metadata }) => bytes + (metadata?.length ?? 0), 0);
}

/**
 * Group commit: whatever arrives while one transaction is being written shares the next, and so its one wait
 * for the disk. Small submissions and bulk ones take turns, so that a ban never waits behind a whole import.
 */
export class ReportQueue {
  private readonly small: Waiting[] = [];
  private readonly bulk: Waiting[] = [];
  private reports = 0;
  private bytes = 0;
  private writing: Promise<void> | undefined;

  constructor(private readonly writer: ReportWriter) {}

  /** How many reports wait or are being written. */
  get depth(): number {
    return this.reports;
  }

  /** Resolves once the submission is committed. */
  async submit(submission: Submission): Promise<Outcome> {
    const reports = submission.items.length + submission.rejected.length;
    const bytes = bytesOf(submission);
    if (this.reports + reports > MAX_WAITING_REPORTS || this.bytes + bytes > MAX_WAITING_BYTES) {
      throw new DatabaseUnavailable('too many reports are waiting');
    }
    this.reports += reports;
    this.bytes += bytes;
    try {
      return await new Promise((resolve, reject) => {
        (reports > SMALL ? this.bulk : this.small).push({
          submission,
          since: performance.now(),
          resolve,
          reject,
        });
        this.writing ??= this.writeAll();
      });
    } finally {
      this.reports -= reports;
      this.bytes -= bytes;
    }
  }

  /** Spares the first report the start of the writer. */
  prepare(): void {
    this.writer.prepare?.();
  }

  async close(): Promise<void> {
    await this.writing;
    await this.writer.close();
  }

  private async writeAll(): Promise<void> {
    // Lets the requests that have already arrived join the first group.
    await setImmediate();
    while (this.small.length > 0 || this.bulk.length > 0) {
      if (this.small.length > 0) await this.write(takeGroup(this.small));
      if (this.bulk.length > 0) await this.write(takeGroup(this.bulk));
    }
    this.writing = undefined;
  }

  private async write(group: Waiting[]): Promise<void> {
    try {
      const outcomes = await this.writer.write(group.map(({ submission }) => submission));
      group.forEach((waiting, index) => waiting.resolve(outcomes[index]!));
    } catch (error) {
      // Those that have waited long for a database that is failing are not made to wait for their own try.
      const overdue = [this.small, this.bulk].flatMap((lane) =>
        lane.splice(
          0,
          lane.findLastIndex(({ since }) => performance.now() - since > DATABASE_WAIT_MS / 2) + 1,
        ),
      );
      for (const waiting of group) waiting.reject(error);
      for (const waiting of overdue) waiting.reject(new DatabaseUnavailable('an earlier write failed'));
    }
  }
}

function takeGroup(lane: Waiting[]): Waiting[] {
  let count = 0;
  for (let reports = 0; count < lane.length && reports < MAX_GROUP_REPORTS; count++) {
    reports += lane[count]!.submission.items.length;
  }
  return lane.splice(0, count);
}
