import { parseExpiry } from '../../api/admin/input.js';
import type { Page, PageQuery } from '../../api/admin/paging.js';
import { ApiError, notFound, unauthorized } from '../../api/http/errors.js';
import { grantsOf, includes } from '../../api/principal/grants.js';
import { type Actor, type EnrolmentPrincipal, SYSTEM } from '../../api/principal/principal.js';
import type { Consumers } from '../../blocklists/consumers.js';
import type { PolicyTable } from '../../blocklists/policy-table.js';
import type { Database } from '../../platform/database/database.js';
import type { Queryable } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import { type Clock, HOUR, formatOptionalTime, formatTime } from '../../platform/time/clock.js';
import type { Reporters } from '../../reputation/reporters.js';
import type { Access } from '../access.js';
import { liveKeys } from '../keys/lineage.js';
import { requireToHold } from '../roles/escalation.js';
import { expiryWithinMaker, makerOf } from '../tokens/makers.js';
import { generateEnrolmentKey, hashToken, isEnrolmentKey } from '../tokens/token-format.js';
import type { Tokens } from '../tokens/tokens.js';
import {
  type KeyRow,
  auditKey,
  countUse,
  insertKey,
  lookUpKey,
  pageOfKeys,
  revokeKeys,
} from './key-table.js';

type Key = Schemas['EnrolmentKey'];
type Standing = { status: 'active'; maker: Actor } | { status: Exclude<Key['status'], 'active'> };

interface Dependencies {
  db: Database;
  clock: Clock;
  access: Access;
  tokens: Tokens;
  policies: PolicyTable;
  reporters: Reporters;
  consumers: Consumers;
}

const NEEDED = (['auth.key.create', 'reporters.write', 'consumers.write'] as const).map((permission) => ({
  permission,
}));
const MAX_NEW_PER_HOUR = 5000;

/** A host enrols with a key, and so acts once for the key's maker. */
export class Enrolment {
  constructor(private readonly deps: Dependencies) {}

  listKeys(paging: PageQuery): Promise<Page<Key>> {
    const { db, clock } = this.deps;
    return pageOfKeys(db, paging, async (row) =>
      present(row, (await this.standingOf(db, row, clock.now())).status),
    );
  }

  createKey(actor: Actor, input: Schemas['EnrolmentKeyInput']): Promise<Schemas['NewEnrolmentKey']> {
    const { db, access, policies } = this.deps;
    const { policy_id, max_uses = 1 } = input;
    return db.transaction(async (tx) => {
      requireToHold(await access.confirm(tx, actor, 'auth.key.create'), grantsOf('none', NEEDED));
      await policies.referredTo(tx, 'policy_id', policy_id);
      const maker = await makerOf(tx, actor);
      const wanted = parseExpiry(input.expires_at, tx.now) ?? tx.now + HOUR;
      const expires_at = (await expiryWithinMaker(tx, maker, wanted)) ?? wanted;
      const raw_key = generateEnrolmentKey();
      const secret = { key_hash: hashToken(raw_key), key_last4: raw_key.slice(-4) };
      const row = await insertKey(tx, { ...secret, ...maker, policy_id, max_uses, expires_at });
      await auditKey(tx, actor, 'created', row.id, {
        policy_id,
        max_uses,
        expires_at: formatTime(expires_at),
      });
      return { ...present(row, 'active'), raw_key };
    });
  }

  /** Revoking twice is not an error. The hosts that the key enrolled stay. */
  revokeKey(actor: Actor, id: number): Promise<void> {
    return this.deps.db.transaction(async (tx) => {
      if (!(await lookUpKey(tx, { id }))) throw notFound();
      await revokeKeys(tx, actor, { id });
    });
  }

  /** Undefined unless the key can enrol a host now. */
  async resolve(key: string): Promise<EnrolmentPrincipal | undefined> {
    const { db, clock } = this.deps;
    const row = isEnrolmentKey(key) ? await lookUpKey(db, { key_hash: hashToken(key) }) : undefined;
    const isActive = row && (await this.standingOf(db, row, clock.now())).status === 'active';
    return isActive ? { kind: 'enrolment', keyId: row.id } : undefined;
  }

  enrol({ keyId }: EnrolmentPrincipal, name: string): Promise<Schemas['Enrolled']> {
    const { db, tokens, reporters, consumers } = this.deps;
    return db.transaction(async (tx) => {
      // Again, under the write lock: other hosts may have used the key up since.
      const key = (await lookUpKey(tx, { id: keyId }))!;
      const standing = await this.standingOf(tx, key, tx.now);
      if (standing.status !== 'active') throw unauthorized();
      const { maker } = standing;
      const reporter = await reporters.createIn(tx, maker, { name, max_new_per_hour: MAX_NEW_PER_HOUR });
      const consumer = await consumers.createIn(tx, maker, { name, policy_id: key.policy_id });
      const owners = { reporter_id: reporter.id, consumer_id: consumer.id };
      const reports = await tokens.createIn(tx, maker, {
        kind: 'reporter',
        name: 'agent',
        reporter_id: reporter.id,
      });
      const pulls = await tokens.createIn(tx, maker, {
        kind: 'consumer',
        name: 'agent',
        consumer_id: consumer.id,
      });
      await countUse(tx, key);
      await auditKey(tx, maker, 'used', key.id, { name: consumer.name, ...owners });
      return {
        name: consumer.name,
        ...owners,
        reporter_token: reports.raw_token,
        consumer_token: pulls.raw_token,
      };
    });
  }

  private async standingOf(from: Queryable, key: KeyRow, now: number): Promise<Standing> {
    if (key.revoked_at !== null) return { status: 'revoked' };
    if (key.uses >= key.max_uses) return { status: 'used' };
    if (key.expires_at <= now) return { status: 'expired' };
    const maker = await this.liveMaker(from, key, now);
    const isValid =
      maker &&
      (maker.kind === 'system' || NEEDED.every((grant) => includes(maker.grants, grant))) &&
      (await this.deps.policies.lookUp(from, { id: key.policy_id }));
    return isValid ? { status: 'active', maker } : { status: 'invalid' };
  }

  /** Undefined for a token that no longer works, or a person who is disabled. */
  private async liveMaker(
    from: Queryable,
    { maker_token_id, user_id }: KeyRow,
    now: number,
  ): Promise<Actor | undefined> {
    const { access } = this.deps;
    try {
      if (maker_token_id === null) return user_id === null ? SYSTEM : await access.ofUser(user_id, from);
      const [token] = await liveKeys(from, now, maker_token_id);
      return token && (await access.ofAdminToken(token, from));
    } catch (error) {
      if (error instanceof ApiError && error.status === 403) return undefined;
      throw error;
    }
  }
}

function present(row: KeyRow, status: Key['status']): Key {
  const { id, key_last4: last4, policy_id, max_uses, uses } = row;
  return {
    id,
    last4,
    policy_id,
    max_uses,
    uses,
    status,
    created_at: formatTime(row.created_at),
    expires_at: formatTime(row.expires_at),
    revoked_at: formatOptionalTime(row.revoked_at),
  };
}
