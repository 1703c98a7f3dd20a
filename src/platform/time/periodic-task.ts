import type { Logger } from '../logging/logger.js';

/**
 * Runs background work again and again, never two runs at once. A failure is logged when it starts and
 * when it ends, not at every try.
 */
export class PeriodicTask {
  private timer: NodeJS.Timeout | undefined;
  private current: Promise<void> | undefined;
  private next: Promise<void> | undefined;
  private started = false;
  private failing = false;

  constructor(
    private readonly name: string,
    private readonly pauseMs: number,
    private readonly work: () => Promise<void>,
    private readonly log: Logger,
  ) {}

  get active(): boolean {
    return this.started;
  }

  start(): void {
    this.started = true;
    void this.runNow();
  }

  async stop(): Promise<void> {
    this.started = false;
    clearTimeout(this.timer);
    await (this.next ?? this.current);
  }

  /** Resolves once a run that began after this call has ended. It never rejects. */
  runNow(): Promise<void> {
    if (this.next) return this.next;
    if (!this.current) return (this.current = this.run());
    return (this.next = this.current.then(() => {
      this.next = undefined;
      return this.runNow();
    }));
  }

  private async run(): Promise<void> {
    clearTimeout(this.timer);
    try {
      await this.work();
      if (this.failing) this.log.info(`${this.name} works again`);
      this.failing = false;
    } catch (error) {
      if (!this.failing) this.log.error({ err: error }, `${this.name} failed, and will be tried again`);
      this.failing = true;
    }
    this.current = undefined;
    if (this.started) this.timer = setTimeout(() => void this.runNow(), this.pauseMs).unref();
  }
}
