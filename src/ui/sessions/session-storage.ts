import { createCipheriv, createDecipheriv, createHmac, randomBytes, randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { MINUTE } from '../../platform/time/clock.js';
import type { Store } from './store.js';

/** Names a value in a browser's `SessionStorage`, and fixes its type. */
export interface Slot<Value> {
  name: string;
  /** Never set: it only carries the type. */
  holds?: Value;
}

const IV_BYTES = 12;
const TAG_BYTES = 16;
/** Longer than all the time-outs of the work that a lock covers. */
const LOCK_MS = MINUTE;
const LOCK_POLL_MS = 40;

/**
 * What the server keeps for one browser, encrypted. Both the store's keys and the encryption key are derived from
 * the cookie, so a copy of the store yields no cookie, refresh token or new API token.
 */
export class SessionStorage {
  constructor(
    private readonly store: Store,
    private readonly cookie: string,
  ) {}

  get csrfToken(): string {
    return this.derive('csrf').toString('hex');
  }

  async read<Value>(slot: Slot<Value>): Promise<Value | undefined> {
    return this.decrypt(await this.store.get(this.keyOf(slot)));
  }

  async take<Value>(slot: Slot<Value>): Promise<Value | undefined> {
    return this.decrypt(await this.store.take(this.keyOf(slot)));
  }

  write<Value>(slot: Slot<Value>, value: Value, ttlMs: number): Promise<void> {
    return this.store.set(this.keyOf(slot), this.encrypt(value), ttlMs);
  }

  extend(slot: Slot<unknown>, ttlMs: number): Promise<void> {
    return this.store.extend(this.keyOf(slot), ttlMs);
  }

  /** Runs while no other request of this browser does, on any replica. */
  async exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
    const key = this.keyOf({ name: 'lock' });
    const holder = randomUUID();
    while (!(await this.store.claim(key, holder, LOCK_MS))) await sleep(LOCK_POLL_MS);
    try {
      return await work();
    } finally {
      await this.store.release(key, holder);
    }
  }

  private derive(purpose: string): Buffer {
    return createHmac('sha256', this.cookie).update(purpose).digest();
  }

  private keyOf({ name }: Slot<unknown>): string {
    return this.derive(`slot:${name}`).toString('base64url');
  }

  private encrypt(value: unknown): string {
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.derive('cipher'), iv);
    const parts = [iv, cipher.update(JSON.stringify(value)), cipher.final(), cipher.getAuthTag()];
    return Buffer.concat(parts).toString('base64');
  }

  private decrypt<Value>(text: string | undefined): Value | undefined {
    if (text === undefined) return undefined;
    try {
      const bytes = Buffer.from(text, 'base64');
      const cipher = createDecipheriv('aes-256-gcm', this.derive('cipher'), bytes.subarray(0, IV_BYTES));
      cipher.setAuthTag(bytes.subarray(-TAG_BYTES));
      const plain = Buffer.concat([cipher.update(bytes.subarray(IV_BYTES, -TAG_BYTES)), cipher.final()]);
      return JSON.parse(plain.toString()) as Value;
    } catch {
      return undefined;
    }
  }
}
