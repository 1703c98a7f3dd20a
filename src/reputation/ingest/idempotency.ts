import type { Value } from '../../platform/database/sql.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { DAY } from '../../platform/time/clock.js';
import type { Receipt, Submission } from './submission.js';

const IDEMPOTENCY_KEY_LIFETIME = DAY;
const KEYS_PER_STEP = 200;

/** The answers already given to the keys of a group of submissions. New ones are stored with their reports. */
export class IdempotencyKeys {
  private readonly fresh: Value[][] = [];

  private constructor(
    private readonly tx: Transaction,
    private readonly known: Map<string, { bodyHash: string; receipt: string }>,
  ) {}

  static async load(tx: Transaction, submissions: Submission[]): Promise<IdempotencyKeys> {
    const rows = await tx.sql.rowsIn<Record<'key_hash' | 'body_hash' | 'receipt', string>>(
      'SELECT key_hash, body_hash, receipt FROM idempotency_keys WHERE created_at > ? AND key_hash IN (?)',
      [tx.now - IDEMPOTENCY_KEY_LIFETIME],
      [...new Set(submissions.flatMap(({ idempotency }) => idempotency?.keyHash ?? []))],
    );
    return new IdempotencyKeys(
      tx,
      new Map(rows.map(({ key_hash, body_hash, receipt }) => [key_hash, { bodyHash: body_hash, receipt }])),
    );
  }

  earlierAnswer({ idempotency }: Submission): Receipt | 'key_reused' | undefined {
    const earlier = idempotency && this.known.get(idempotency.keyHash);
    if (!earlier) return undefined;
    return earlier.bodyHash === idempotency.bodyHash
      ? (JSON.parse(earlier.receipt) as Receipt)
      : 'key_reused';
  }

  /** A request that stored nothing does not use its key up. */
  remember({ idempotency }: Submission, answer: Receipt): void {
    if (!idempotency || answer.accepted === 0) return;
    const { keyHash, bodyHash } = idempotency;
    const receipt = JSON.stringify(answer);
    this.known.set(keyHash, { bodyHash, receipt });
    this.fresh.push([keyHash, bodyHash, this.tx.now, receipt]);
  }

  save(): Promise<void> {
    const values = ['body_hash', 'created_at', 'receipt'];
    return this.tx.sql.insert('idempotency_keys', ['key_hash', ...values], this.fresh, {
      key: ['key_hash'],
      replace: values,
    });
  }
}

/** Removes some of the keys that have lapsed, and says how many. */
export async function removeOldIdempotencyKeys(tx: Transaction, now: number): Promise<number> {
  const keys = await tx.sql.column<string>(
    `SELECT key_hash FROM idempotency_keys WHERE created_at <= ? LIMIT ${KEYS_PER_STEP}`,
    [now - IDEMPOTENCY_KEY_LIFETIME],
  );
  return tx.knex('idempotency_keys').whereIn('key_hash', keys).delete();
}
