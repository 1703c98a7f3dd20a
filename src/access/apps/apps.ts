import type { NameQuery, Page } from '../../api/admin/paging.js';
import { ApiError, notFound } from '../../api/http/errors.js';
import { atLeast } from '../../api/principal/grants.js';
import type { Actor, AppPrincipal } from '../../api/principal/principal.js';
import type { Database } from '../../platform/database/database.js';
import type { Queryable } from '../../platform/database/transaction.js';
import { WriteBehind } from '../../platform/database/write-behind.js';
import type { Logger } from '../../platform/logging/logger.js';
import type { Schemas } from '../../platform/schemas.js';
import { type Clock, formatOptionalTime, formatTime } from '../../platform/time/clock.js';
import type { Access } from '../access.js';
import type { ScopedTables } from '../scoped-tables.js';
import { lookUpUserByIdentity } from '../users/user-table.js';
import { oidcIdentity } from '../users/users.js';
import { appGrants } from './app-grants.js';
import { type AppIdentity, JwtRefusal } from './jwt-claims.js';
import type { JwtVerifier } from './jwt-verifier.js';
import { withNames } from './records.js';
import {
  type RequestRow,
  approvedOf,
  endApproval,
  findApproval,
  pageOfApprovals,
  storeAppUse,
} from './request-table.js';

export async function presentApp(
  from: Queryable,
  tables: ScopedTables,
  row: RequestRow,
): Promise<Schemas['App']> {
  return {
    id: row.id,
    user_id: row.user_id!,
    app_client_id: row.client_id,
    role: row.role!,
    approved: await withNames(from, tables, approvedOf(row)),
    approved_at: formatTime(row.decided_at!),
    last_used_at: formatOptionalTime(row.last_used_at),
  };
}

/** Approved apps. The approval and the person are read at every request, so a revocation holds at once. */
export class Apps {
  readonly uses: WriteBehind<number>;

  constructor(
    private readonly deps: {
      db: Database;
      clock: Clock;
      log: Logger;
      access: Access;
      jwts: JwtVerifier;
      tables: ScopedTables;
    },
  ) {
    this.uses = new WriteBehind('app use', storeAppUse, deps);
  }

  list(query: NameQuery & { user_id?: number }): Promise<Page<Schemas['App']>> {
    const { db, tables } = this.deps;
    return pageOfApprovals(db, query, (row) => presentApp(db, tables, row));
  }

  /** With a `user_id`, anybody else's app is 404. */
  revoke(actor: Actor, which: { id: number; user_id?: number }): Promise<void> {
    return this.deps.db.transaction(async (tx) => {
      const row = await findApproval(tx, which);
      if (!row) throw notFound();
      await endApproval(tx, actor, row, 'revoked');
    });
  }

  async principalOfApproval(id: number): Promise<AppPrincipal | undefined> {
    const row = await findApproval(this.deps.db, { id });
    return row && this.principalOf(row);
  }

  async principalOfJwt(jwt: string): Promise<AppPrincipal | undefined> {
    const identity = await this.deps.jwts.verify(jwt).catch((error: unknown) => {
      if (error instanceof JwtRefusal || (error instanceof ApiError && error.code === 'oidc_disabled'))
        return undefined;
      throw error;
    });
    return identity && this.principalOfIdentity(identity);
  }

  async principalOfIdentity({ clientId, subject }: AppIdentity): Promise<AppPrincipal | undefined> {
    const { db } = this.deps;
    const user = await lookUpUserByIdentity(db, oidcIdentity(subject));
    const row = user && (await findApproval(db, { client_id: clientId, user_id: user.id }));
    // Compared again, as MySQL ignores trailing spaces.
    return row?.client_id === clientId ? this.principalOf(row) : undefined;
  }

  private async principalOf(row: RequestRow): Promise<AppPrincipal> {
    const { access } = this.deps;
    const role = row.role!;
    const approved = approvedOf(row);
    const { userId, name: userName, grants } = await access.ofUser(row.user_id!);
    this.uses.note(row.id);
    return {
      kind: 'app',
      appId: row.id,
      name: row.client_id,
      userId,
      userName,
      role: atLeast(grants.rank, role) ? role : grants.rank,
      records: approved,
      grants: appGrants(approved, access.ofRank(role), grants),
    };
  }
}
