import { createHash } from 'node:crypto';
import { networkOf } from '../../platform/http/peer.js';
import { foldUsername } from '../../platform/local-users.js';
import type { Bucket, TokenBuckets } from '../../platform/token-buckets.js';

export class Throttled extends Error {
  constructor(readonly seconds: number) {
    super(`Too many attempts. Try again in ${seconds} seconds.`);
  }
}

/** A user name's bucket is larger and refills faster, so that one address alone cannot lock the admin out. */
const BY_ADDRESS = { capacity: 8, rate: 1 / 60 };
const BY_NAME = { capacity: 12, rate: 1 / 30 };
/** Each start of an OIDC login is stored for some minutes. The limit allows for an office behind one address. */
const OIDC_STARTS = { capacity: 100, rate: 1 };

export class SignInThrottle {
  constructor(private readonly buckets: TokenBuckets) {}

  /** Takes from the rate limits before `check` runs, so that parallel guesses count too. A success is refunded. */
  async attempt<Proof>(
    address: string,
    username: string,
    check: () => Promise<Proof | undefined>,
  ): Promise<Proof | undefined> {
    const name = createHash('sha256').update(foldUsername(username)).digest('hex');
    const charged = [
      { key: `login-from:${networkOf(address)}`, ...BY_ADDRESS },
      { key: `login-as:${name}`, ...BY_NAME },
    ];
    for (const bucket of charged) await this.charge(bucket);
    const proof = await check();
    if (proof !== undefined) for (const bucket of charged) await this.buckets.overdraw(bucket, -1);
    return proof;
  }

  startOidc(address: string): Promise<void> {
    return this.charge({ key: `oidc-from:${networkOf(address)}`, ...OIDC_STARTS });
  }

  private async charge(bucket: Bucket): Promise<void> {
    const left = await this.buckets.take(bucket);
    if (left < 0) throw new Throttled(Math.ceil(-left / bucket.rate));
  }
}
