import { audit, beforeAndAfter } from '../../api/audit/record.js';
import { conflict, forbidden, notFound } from '../../api/http/errors.js';
import { highestRank } from '../../api/principal/grants.js';
import type { AdminTokenPrincipal, AppPrincipal, UserPrincipal } from '../../api/principal/principal.js';
import type { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { whyNotAdmitted } from '../../platform/oidc/email-domains.js';
import type { Schemas } from '../../platform/schemas.js';
import type { Settings } from '../../platform/settings/settings.js';
import { closeBootstrap } from '../bootstrap/bootstrap-table.js';
import { hashToken } from '../tokens/token-format.js';
import { ranksOfGroups } from './role-mappings.js';
import {
  type Profile,
  type UserRow,
  accountTable,
  lookUpAddedUser,
  lookUpUserByIdentity,
  presentUser,
  storeLogin,
  userDisabled,
} from './user-table.js';

/** The `identity` of the person with this `sub` claim. */
export const oidcIdentity = hashToken;

export const LOCAL_ADMIN = { identity: 'local', email: null, role: 'admin' } as const;

export class Users {
  constructor(
    private readonly db: Database,
    private readonly settings: Pick<Settings, 'OIDC_DEFAULT_ROLE' | 'OIDC_ALLOWED_EMAIL_DOMAINS'>,
  ) {}

  async get(id: number, withIdentity = false): Promise<Schemas['User']> {
    const row = await accountTable.find(this.db, id);
    const { user_id, role, email, display_name, is_local } = await accountTable.present(this.db, row);
    const user = { user_id, role, email, display_name, is_local };
    return withIdentity ? { ...user, identity: presentIdentity(row) } : user;
  }

  async describe(principal: AdminTokenPrincipal | UserPrincipal | AppPrincipal): Promise<Schemas['Me']> {
    const role = principal.kind === 'app' ? principal.role : principal.grants.rank;
    if (principal.kind === 'admin') {
      const display_name = principal.name ?? `Admin token ${principal.tokenId}`;
      return { user_id: null, role, email: null, display_name, is_local: false, source: 'admin-token' };
    }
    const user = await accountTable.find(this.db, principal.userId);
    const source = user.is_local ? 'local' : 'oidc';
    return { ...presentUser(user), role, source, session_epoch: user.session_epoch || undefined };
  }

  async upsertOidc(login: Schemas['OidcLogin']): Promise<Schemas['User']> {
    const { subject, email, display_name, groups = [] } = login;
    // A front end checks this too, but may run with settings of its own.
    const refusal = whyNotAdmitted(this.settings.OIDC_ALLOWED_EMAIL_DOMAINS, login);
    if (refusal) throw forbidden('email_not_allowed', { email: refusal });
    return this.db.transaction(async (tx) => {
      const mapped = await ranksOfGroups(tx, groups);
      return upsert(tx, {
        identity: oidcIdentity(subject),
        subject,
        email: email ?? null,
        display_name: display_name || email || subject,
        role: mapped.length > 0 ? highestRank(mapped) : this.settings.OIDC_DEFAULT_ROLE,
        is_local: false,
      });
    });
  }

  async upsertLocal({ username, account_key }: Schemas['LocalLogin']): Promise<Schemas['User']> {
    const { user_id } = await this.db.transaction(async (tx) => {
      const added = await lookUpAddedUser(tx, username);
      if (account_key !== undefined && added?.identity !== account_key) throw notFound();
      if (account_key === undefined && added) {
        throw conflict('duplicate', { username: "is an added user's, and cannot be the local admin's too" });
      }
      const { identity, email, display_name, role } = added ?? { ...LOCAL_ADMIN, display_name: username };
      return upsert(tx, { identity, subject: null, email, display_name, role, is_local: true });
    });
    return this.get(user_id);
  }
}

function presentIdentity({ subject, username, identity }: UserRow): Schemas['User']['identity'] {
  if (subject !== null) return { subject };
  return username === null ? {} : { account_key: identity };
}

async function upsert(tx: Transaction, profile: Profile): Promise<Schemas['User']> {
  const stored = (): Promise<UserRow | undefined> => lookUpUserByIdentity(tx, profile.identity);
  const before = await stored();
  if (before?.disabled) throw userDisabled(before);
  if (profile.role === 'admin') await closeBootstrap(tx);
  await storeLogin(tx, before?.id, profile);

  const user = presentUser((await stored())!);
  const details = beforeAndAfter(before ? presentUser(before) : {}, user);
  if (Object.keys(details.after).length > 0) {
    const action = before ? 'user.updated' : 'user.created';
    const actor = { kind: 'user', userId: user.user_id, name: user.display_name } as const;
    await audit(tx, actor, {
      category: 'auth',
      action,
      subjectType: 'user',
      subjectId: user.user_id,
      details,
    });
  }
  return user;
}
