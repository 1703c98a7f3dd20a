/** What a job is given for one run. */
export interface RunContext {
  /** Aborts when the process stops, or the lease is lost. */
  readonly signal: AbortSignal;
  /** Call it after each short step, with the items handled. It lets requests in, and throws once `signal` aborts. */
  readonly stepped: (items: number) => Promise<void>;
}

/** Background work. A run may be cut off after any step, and the next one must be able to finish it. */
export interface Job {
  readonly name: string;
  readonly description: string;
  readonly intervalMs: number;
  /** Brings the next run forward. It is asked every second, so it must be cheap. */
  hasWork?(): Promise<boolean>;
  run(context: RunContext): Promise<void>;
}

/** The time by which a job may delete. After the clock has jumped ahead, it lags by the jump for a day. */
export type TrustedNow = () => Promise<number>;

/** A failure whose message viewers may see. That of any other error stays in the log. */
export class JobFailure extends Error {}
