import { audit } from '../../api/audit/record.js';
import { ApiError, invalid, rateLimited, unauthorized } from '../../api/http/errors.js';
import { SYSTEM } from '../../api/principal/principal.js';
import { BoundedMutex } from '../../platform/bounded-mutex.js';
import type { Database } from '../../platform/database/database.js';
import { networkOf } from '../../platform/http/peer.js';
import type { Schemas } from '../../platform/schemas.js';
import type { TokenBuckets } from '../../platform/token-buckets.js';
import { sameSecret } from '../tokens/token-format.js';
import type { Tokens } from '../tokens/tokens.js';
import { isBootstrapClosed } from './bootstrap-table.js';

/** Attempts are limited for each address and in total, as a guesser may have many addresses. */
const PER_ADDRESS = { rate: 0.1, capacity: 10 };
const TOTAL = { key: 'bootstrap', rate: 1, capacity: 100 };
const GUESSABLE_BELOW_LENGTH = 16;

const closed = (): ApiError => new ApiError(410, 'bootstrap_closed');

/** Trades `IRDB_BOOTSTRAP_TOKEN` for the first admin token. */
export class Bootstrap {
  /** One attempt at a time: of many with the right token, one wins and the rest get 410 rather than 429. */
  private readonly attempts = new BoundedMutex();

  constructor(
    private readonly deps: { db: Database; tokens: Tokens; buckets: TokenBuckets },
    private readonly secret: string | undefined,
  ) {}

  async available(): Promise<boolean> {
    return this.secret !== undefined && !(await isBootstrapClosed(this.deps.db));
  }

  /** What start-up should say about the setting, if anything. */
  async warning(): Promise<string | undefined> {
    if (this.secret === undefined) return undefined;
    if (!(await this.available()))
      return 'IRDB_BOOTSTRAP_TOKEN is still set, but there has been an admin. Remove it.';
    return this.secret.length < GUESSABLE_BELOW_LENGTH
      ? 'IRDB_BOOTSTRAP_TOKEN is short enough to guess. Make one with: openssl rand -hex 32'
      : undefined;
  }

  consume(input: Schemas['BootstrapInput'], address: string): Promise<Schemas['BootstrapKey']> {
    const name = input.actor_name.trim();
    if (name === '') throw invalid({ actor_name: 'must not be blank' });
    return this.attempts.run(async () => {
      if (this.secret === undefined || !(await this.available())) throw closed();
      for (const bucket of [{ key: `bootstrap:${networkOf(address)}`, ...PER_ADDRESS }, TOTAL]) {
        if ((await this.deps.buckets.take(bucket)) < 0) throw rateLimited(1 / bucket.rate);
      }
      if (!sameSecret(input.token.trim(), this.secret)) throw unauthorized();
      return this.makeAdmin(name, address);
    });
  }

  private makeAdmin(name: string, address: string): Promise<Schemas['BootstrapKey']> {
    return this.deps.db.transaction(async (tx) => {
      if (await isBootstrapClosed(tx)) throw closed();
      const { id, raw_token } = await this.deps.tokens.createIn(tx, SYSTEM, {
        kind: 'admin',
        role: 'admin',
        name,
      });
      await audit(tx, SYSTEM, {
        category: 'auth',
        action: 'bootstrap.consume',
        subjectType: 'token',
        subjectId: id,
        details: { actor_name: name, address },
      });
      return { actor_id: id, api_key_id: id, key_value: raw_token };
    });
  }
}
