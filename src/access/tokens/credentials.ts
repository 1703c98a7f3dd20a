import { ApiError } from '../../api/http/errors.js';
import type { Principal } from '../../api/principal/principal.js';
import { consumerTable } from '../../blocklists/consumer-table.js';
import { boundedCache } from '../../platform/bounded-cache.js';
import { ChangeFollower } from '../../platform/database/change-follower.js';
import type { Database } from '../../platform/database/database.js';
import { WriteBehind } from '../../platform/database/write-behind.js';
import type { Logger } from '../../platform/logging/logger.js';
import type { Clock } from '../../platform/time/clock.js';
import { reporterTable } from '../../reputation/reporter-table.js';
import type { Access } from '../access.js';
import type { Apps } from '../apps/apps.js';
import { generateToken, hashToken, kindOfToken, looksLikeJwt } from './token-format.js';
import { type TokenRow, lookUpPresentedToken, storeTokenUse } from './token-table.js';

interface Credential {
  tokenId: number;
  expiresAt: number;
  principal: Principal;
}

/** If the database's changes were last read longer ago than this, the cache may miss a revocation and is bypassed. */
const MAX_CACHE_LAG_MS = 700;

/** Turns a token into a principal. Machines' tokens are cached; unknown ones never are, so a new one works at once. */
export class Credentials {
  private readonly cache = boundedCache<string, Credential>(50_000);
  private readonly processTokens = new Set<string>();
  private readonly follower: ChangeFollower;
  readonly uses: WriteBehind<number>;
  private generation = 0;

  constructor(
    private readonly deps: { db: Database; clock: Clock; log: Logger; access: Access; apps: Apps },
  ) {
    const forget = (): Promise<void> => {
      this.generation++;
      this.cache.clear();
      return Promise.resolve();
    };
    this.follower = new ChangeFollower(
      deps.db,
      {
        name: 'credentials',
        topics: ['credentials', 'clock'],
        reload: forget,
        apply: (changes) => (changes.length > 0 ? forget() : Promise.resolve()),
      },
      deps.log,
    );
    this.uses = new WriteBehind('token use', storeTokenUse, deps);
  }

  start(): void {
    this.follower.start();
    this.uses.start();
  }

  async stop(): Promise<void> {
    await this.follower.stop();
    await this.uses.stop();
  }

  /** A service token that is stored nowhere, and dies with this process. */
  issueProcessToken(): string {
    const token = generateToken('service');
    this.processTokens.add(hashToken(token));
    return token;
  }

  /** The principal, or undefined if the token is not valid or not of one of these kinds. An outage throws. */
  async resolve(token: string, kinds: readonly string[]): Promise<Principal | undefined> {
    const kind = kindOfToken(token);
    if (kind === undefined) {
      return kinds.includes('app') && looksLikeJwt(token) ? this.deps.apps.principalOfJwt(token) : undefined;
    }
    if (!kinds.includes(kind)) return undefined;
    const hash = hashToken(token);
    if (kind === 'service' && this.processTokens.has(hash)) return { kind };

    const cached =
      this.follower.lag < MAX_CACHE_LAG_MS && !this.follower.behind ? this.cache.get(hash) : undefined;
    const credential = cached ?? (await this.load(hash));
    if (!credential || credential.expiresAt <= this.deps.clock.now()) return undefined;
    this.uses.note(credential.tokenId);
    return credential.principal;
  }

  private async load(hash: string): Promise<Credential | undefined> {
    const { generation } = this;
    const row = await lookUpPresentedToken(this.deps.db, hash);
    const expiresAt = row?.expires_at ?? Infinity;
    // Checked before the owner is read: an expired token gets 401, even if its user is disabled (403).
    if (!row || expiresAt <= this.deps.clock.now()) return undefined;
    const principal = await this.principalOf(row).catch((error: unknown) => {
      if (!(error instanceof ApiError)) throw error;
      const key = row.kind === 'admin' && {
        actor_kind: 'admin-token',
        actor_id: row.id,
        actor_name: row.name,
      };
      throw error.naming({ ...key, token_id: row.id });
    });
    if (!principal) return undefined;
    const credential = { tokenId: row.id, expiresAt, principal };
    // What was read while a revocation came in may already be stale.
    if (!('grants' in principal) && generation === this.generation) this.cache.set(hash, credential);
    return credential;
  }

  private async principalOf(row: TokenRow): Promise<Principal | undefined> {
    const { db, access, apps } = this.deps;
    switch (row.kind) {
      case 'service':
        return { kind: 'service' };
      case 'admin':
        return access.ofAdminToken(row);
      case 'user':
        return access.ofUser(row.user_id!);
      case 'app':
        return apps.principalOfApproval(row.app_id!);
      case 'reporter': {
        const owner = await reporterTable.lookUp(db, { id: row.reporter_id! });
        if (!owner?.is_active) return undefined;
        const { id: reporterId, name, rate_limit_per_second: rateLimit } = owner;
        return { kind: 'reporter', tokenId: row.id, reporterId, name, rateLimit };
      }
      case 'consumer': {
        const owner = await consumerTable.lookUp(db, { id: row.consumer_id! });
        if (!owner?.is_active) return undefined;
        const { id: consumerId, name, policy_id: policyId, rate_limit_per_second: rateLimit } = owner;
        return {
          kind: 'consumer',
          tokenId: row.id,
          consumerId,
          name,
          policyId,
          rateLimit,
          expiresAt: row.expires_at,
        };
      }
    }
  }
}
