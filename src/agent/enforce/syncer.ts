import { setTimeout as sleep } from 'node:timers/promises';
import { ApiRefusal } from '../../client/client.js';
import type { Address } from '../../ip/address.js';
import { type Cidr, formatCidr } from '../../ip/cidr.js';
import type { Delta } from '../../ip/delta.js';
import { SECOND } from '../../platform/time/clock.js';
import { waitAtMost } from '../../platform/time/deadline.js';
import { pauseAfter } from './backoff.js';
import { EnforcedList } from './enforced-list.js';
import type { Changes, ListSource } from './list-source.js';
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

/** The addresses that must stay reachable. */
export interface Exemptions {
  /** Follows "it is". */
  readonly description: string;
  current(): Promise<Address[]>;
}

/** Whoever keeps the list beyond this process. */
export interface ListKeeper {
  /** Told of each answer, once the target has been given it. */
  answered(changes: Changes): void;
  /** The entries that must leave although the server has not said so. Each is named once. */
  lapsed(): Cidr[];
}

export interface SyncOptions {
  source: ListSource;
  exemptions: Exemptions;
  keeper?: ListKeeper;
  /** What to say when the server refuses the token, if that is not in IRDB_TOKEN. */
  whenRefused?: string;
  list?: EnforcedList;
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
  private readonly list: EnforcedList;
  private cursor: string | undefined;
  /** `unknown` until there is a list, and `stale` while the target has not taken it. */
  private state: 'unknown' | 'stale' | 'applied' = 'unknown';
  /** The target is as another process left it, perhaps with other rules. */
  private isAdopted = false;
  private resetsInARow = 0;
  private nextVerify: number;
  private lastWarning: string | undefined;

  constructor(private readonly options: SyncOptions) {
    this.list = options.list ?? new EnforcedList();
    this.nextVerify = performance.now() + options.verifyEveryMs;
  }

  /** Why the target may not equal the server's list, for as long as that holds. */
  get trouble(): string | undefined {
    return this.lastWarning;
  }

  get entries(): number {
    return this.state === 'unknown' ? 0 : this.list.size;
  }

  /** Enforces the list of an earlier run, without asking the server. */
  async resume(listed: Cidr[], exempt: Address[]): Promise<void> {
    this.list.setExempt(exempt);
    this.list.apply({ added: listed, removed: [] });
    // If this fails, verifying tries again.
    await this.replace().catch((error: unknown) => this.warnOnce(error));
    this.state = 'applied';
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
    const { exemptions, source, keeper } = this.options;
    // First, since a server that has moved to a listed address cannot be asked for anything.
    const freed = this.list.setExempt(await this.whileVerifying(exemptions.current()));
    if (this.state === 'applied') await this.update(freed);

    const changes = await this.whileVerifying(source.changes(this.cursor, waitSeconds));
    if (!changes.reset && this.cursor === undefined)
      throw new Error('Entries lapsed while the server was asked');
    this.cursor = changes.cursor;
    this.resetsInARow = changes.reset ? this.resetsInARow + 1 : 0;
    const delta = changes.reset ? this.list.reset(changes.added) : this.list.apply(changes);
    try {
      await (this.state === 'applied' && !this.isAdopted ? this.update(delta) : this.replace());
    } finally {
      keeper?.answered(changes);
    }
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
    const { target, exemptions, log, note } = this.options;
    this.state = 'stale';
    await target.replace(this.list);
    this.state = 'applied';
    this.isAdopted = false;
    for (const host of this.list.exemptAndListed())
      note(`${formatCidr(host)} is listed, but left out: it is ${exemptions.description}.`);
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
      await this.liftLapsed();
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

  private async liftLapsed(): Promise<void> {
    const removed = this.state === 'applied' ? (this.options.keeper?.lapsed() ?? []) : [];
    if (removed.length === 0) return;
    // The server may have extended some of them, which no delta would tell.
    this.cursor = undefined;
    await this.update(this.list.apply({ added: [], removed })).finally(() => (this.state = 'applied'));
  }

  /** Takes over what an earlier run left, before the server has answered. False if that blocks the server itself. */
  private async adopt(): Promise<boolean> {
    const found = await this.options.target.read?.();
    if (!found) return true;
    this.list.reset(found);
    this.isAdopted = true;
    this.state = 'applied';
    return this.list.exemptAndListed().length === 0;
  }

  private warnOnce(error: unknown): void {
    const isRefused = error instanceof ApiRefusal && error.status === 401;
    const message = (isRefused && this.options.whenRefused) || messageOf(error);
    if (message !== this.lastWarning)
      this.options.note(`${message}. Keeping the last list, and trying again.`);
    this.lastWarning = message;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
