import { audit, beforeAndAfter } from '../../api/audit/record.js';
import { forbidden, notFound } from '../../api/http/errors.js';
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
  lookUpUser,
  lookUpUserByIdentity,
  presentUser,
  storeLogin,
  userDisabled,
} from './user-table.js';

/** The `identity` of the person with this `sub` claim. */
export const oidcIdentity = hashToken;

export class Users {
  constructor(
    private readonly db: Database,
    private readonly settings: Pick<Settings, 'OIDC_DEFAULT_ROLE' | 'OIDC_ALLOWED_EMAIL_DOMAINS'>,
  ) {}

  async get(id: number): Promise<Schemas['User']> {
    const row = await lookUpUser(this.db, id);
    if (!row) throw notFound();
    return presentUser(row);
  }

  async describe(principal: AdminTokenPrincipal | UserPrincipal | AppPrincipal): Promise<Schemas['Me']> {
    const role = principal.kind === 'app' ? principal.role : principal.grants.rank;
    if (principal.kind === 'admin') {
      const display_name = principal.name ?? `Admin token ${principal.tokenId}`;
      return { user_id: null, role, email: null, display_name, is_local: false, source: 'admin-token' };
    }
    const user = await this.get(principal.userId);
    return { ...user, role, source: user.is_local ? 'local' : 'oidc' };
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

  upsertLocal(username: string): Promise<Schemas['User']> {
    return this.db.transaction((tx) =>
      upsert(tx, {
        identity: 'local',
        subject: null,
        email: null,
        display_name: username,
        role: 'admin',
        is_local: true,
      }),
    );
  }
}

async function upsert(tx: Transaction, profile: Profile): Promise<Schemas['User']> {
  const stored = (): Promise<UserRow | undefined> => lookUpUserByIdentity(tx, profile.identity);
  const before = await stored();
  if (before?.disabled) throw userDisabled();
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
