import { setTimeout as sleep } from 'node:timers/promises';
import { formatCidr } from '../../ip/cidr.js';
import type { Delta } from '../../ip/delta.js';
import { SECOND } from '../../platform/time/clock.js';
import { waitAtMost } from '../../platform/time/deadline.js';
import { pauseAfter } from './backoff.js';
import { EnforcedList } from './enforced-list.js';
import type { ListSource } from './list-source.js';
import type { ServerAddresses } from './server-addresses.js';
import type { Target } from './targets/target.js';

/** Under the 30 s after which many proxies give up on an answer. */
const WAIT_SECONDS = 25;
/** A server that is stopping, or a cache, answers "no change" at once. */
const SHORTEST_IDLE_POLL = SECOND;
/** Replicas that take turns cannot serve each other's cursors, so each sends the whole list, at once. */
const PAUSE_BETWEEN_RESETS = 5 * SECOND;
/** A larger change is loaded as a whole list, which ipset swaps in at one stroke. */
const LARGEST_UPDATE = 10_000;
/** Checking a huge target takes at most a twentieth of the time. */
const PAUSE_PER_CHECK_TIME = 20;

export interface SyncOptions {
  source: ListSource;
  server: ServerAddresses;
  target: Target;
  /** The least time between two changes of the target. */
  intervalMs: number;
  verifyEveryMs: number;
  stop: AbortSignal;
  /** `log` takes results, and `note` takes warnings. */
  log: (text: string) => void;
  note: (text: string) => void;
}

/** Keeps a target equal to the server's list. It does one thing to the target at a time, and finishes it. */
export class Syncer {
  private readonly list = new EnforcedList();
  private cursor: string | undefined;
  /** `unknown` until there is a list, and `stale` while the target has not taken it. */
  private state: 'unknown' | 'stale' | 'applied' = 'unknown';
  private resetsInARow = 0;
  private nextVerify: number;
  private lastWarning: string | undefined;

  constructor(private readonly options: SyncOptions) {
    this.nextVerify = performance.now() + options.verifyEveryMs;
  }

  /** Brings the target up to date, or throws. */
  once(): Promise<void> {
    return this.step(0);
  }

  /** Returns when it is told to stop, and for no other reason. */
  async follow(): Promise<void> {
    const { stop, intervalMs, note } = this.options;
    for (let failures = 0; !stop.aborted;) {
      const started = performance.now();
      const cursor = this.cursor;
      let pause: number;
      try {
        await this.step(failures === 0 ? WAIT_SECONDS : 0);
        if (failures > 0) note('In step with the server again.');
        failures = 0;
        this.lastWarning = undefined;
        pause = cursor === this.cursor ? started + SHORTEST_IDLE_POLL - performance.now() : intervalMs;
        if (this.resetsInARow > 2) pause = Math.max(pause, PAUSE_BETWEEN_RESETS);
      } catch (error) {
        if (stop.aborted) return;
        this.warnOnce(error);
        pause = pauseAfter(++failures, error);
      }
      if (pause > 0)
        await this.whileVerifying(sleep(pause, undefined, { signal: stop }).catch(() => undefined));
    }
  }

  private async step(waitSeconds: number): Promise<void> {
    const { server, source } = this.options;
    // First, since a server that has moved to a listed address cannot be asked for anything.
    const freed = this.list.setExempt(await this.whileVerifying(server.current()));
    if (this.state === 'applied') await this.update(freed);

    const first = this.cursor === undefined;
    const changes = await this.whileVerifying(source.changes(this.cursor, waitSeconds));
    this.cursor = changes.cursor;
    this.resetsInARow = changes.reset ? this.resetsInARow + 1 : 0;
    const delta = changes.reset ? this.list.reset(changes.added) : this.list.apply(changes);
    return this.state === 'applied' && !first ? this.update(delta) : this.replace();
  }

  private async update(delta: Delta): Promise<void> {
    const { target, note } = this.options;
    const size = delta.added.length + delta.removed.length;
    if (size === 0) return;
    this.state = 'stale';
    if (!target.update || size > LARGEST_UPDATE) {
      await target.replace(this.list);
    } else {
      await target.update(delta, this.list).catch((error: unknown) => {
        note(`${messageOf(error)}. Loading the whole list instead.`);
        return this.replace();
      });
    }
    this.state = 'applied';
  }

  private async replace(): Promise<void> {
    const { target, log, note } = this.options;
    this.state = 'stale';
    await target.replace(this.list);
    this.state = 'applied';
    for (const host of this.list.exemptAndListed())
      note(`${formatCidr(host)} is listed, but left out: it is the server's own address.`);
    const count = this.list.entries().length;
    log(`Loaded ${count} ${count === 1 ? 'entry' : 'entries'} into ${target.label}.`);
  }

  /** Waits for something, and meanwhile verifies the target whenever that is due. */
  private async whileVerifying<Result>(waiting: Promise<Result>): Promise<Result> {
    const settled = waiting.catch(() => undefined);
    do {
      if (performance.now() < this.nextVerify || this.options.stop.aborted) continue;
      await this.verify().catch((error: unknown) => this.warnOnce(error));
    } while (!(await waitAtMost(Math.max(1, this.nextVerify - performance.now()), settled)));
    return waiting;
  }

  private async verify(): Promise<void> {
    const { target, verifyEveryMs, note } = this.options;
    const started = performance.now();
    let intact = true;
    try {
      if (this.state === 'unknown') intact = await this.adopt();
      else if (this.state === 'applied') intact = await target.holds(this.list);
    } finally {
      const now = performance.now();
      this.nextVerify = now + Math.max(verifyEveryMs, (now - started) * PAUSE_PER_CHECK_TIME);
    }
    if (intact) return;
    // The state stays as it is, so that a repair that fails is tried again while the server is down.
    await target.replace(this.list);
    note(`Repaired ${target.label}, which did not hold what it should.`);
  }

  /** Takes over what an earlier run left, before the server has answered. False if that blocks the server itself. */
  private async adopt(): Promise<boolean> {
    const found = await this.options.target.read?.();
    if (!found) return true;
    this.list.reset(found);
    this.state = 'applied';
    return this.list.exemptAndListed().length === 0;
  }

  private warnOnce(error: unknown): void {
    const message = messageOf(error);
    if (message !== this.lastWarning)
      this.options.note(`${message}. Keeping the last list, and trying again.`);
    this.lastWarning = message;
  }
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
