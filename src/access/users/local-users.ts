import { randomBytes } from 'node:crypto';
import { ApiError, conflict, forbidden, invalid, notFound } from '../../api/http/errors.js';
import { type Grants, holds } from '../../api/principal/grants.js';
import type { Actor } from '../../api/principal/principal.js';
import type { Database } from '../../platform/database/database.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import { PASSWORD_LINK_PATH, foldUsername } from '../../platform/local-users.js';
import type { Schemas } from '../../platform/schemas.js';
import type { Settings } from '../../platform/settings/settings.js';
import { type Clock, DAY, formatTime } from '../../platform/time/clock.js';
import type { Access } from '../access.js';
import { closeBootstrap } from '../bootstrap/bootstrap-table.js';
import { liveKeys } from '../keys/lineage.js';
import { requireToHold } from '../roles/escalation.js';
import { expiryWithinMaker, makerOf } from '../tokens/makers.js';
import { generateLinkToken } from '../tokens/token-format.js';
import { uiUrl } from '../ui-url.js';
import { type LinkRow, deleteLinkOf, lookUpLink, replaceLink } from './password-link-table.js';
import {
  type UserRow,
  accountTable,
  insertUserRole,
  lookUpUserByIdentity,
  roleIdsOfUser,
  storePasswordSet,
} from './user-table.js';
import { LOCAL_ADMIN } from './users.js';

type AccountWithLink = Schemas['AccountWithLink'];

const LINK_MS = 3 * DAY;
const USERNAME = /^[^\s\p{C}]{1,100}$/u;

/** The users whom an admin adds, and their links. Their passwords never come here: the web UI holds those. */
export class LocalUsers {
  constructor(private readonly deps: { db: Database; clock: Clock; settings: Settings; access: Access }) {}

  add(actor: Actor, { role, ...input }: Schemas['AccountInput']): Promise<AccountWithLink> {
    const { db, access } = this.deps;
    return db.transaction(async (tx) => {
      const held = await access.confirm(tx, actor, 'users.write');
      if (role !== undefined) requireToGive(held, await access.ofNamedRole(tx, 'role', role));
      const { id } = await accountTable.create(tx, actor, {
        identity: `local:${randomBytes(16).toString('hex')}`,
        username: await this.checkedUsername(tx, input.username),
        subject: null,
        email: input.email?.trim() || null,
        display_name: input.display_name?.trim() || input.username.trim(),
        role: 'none',
        is_local: true,
        disabled: false,
        session_epoch: 0,
        has_signed_in: false,
        awaits_password: true,
        last_login_at: tx.now,
      });
      if (role !== undefined) {
        await insertUserRole(tx, id, role);
        const details = { before: { role_ids: [] }, after: { role_ids: [role] } };
        await accountTable.record(tx, actor, 'role_assigned', id, details);
      }
      if (role === 'admin') await closeBootstrap(tx);
      return this.issueLink(tx, actor, id);
    });
  }

  renewLink(actor: Actor, id: number): Promise<AccountWithLink> {
    const { db, access } = this.deps;
    return db.transaction(async (tx) => {
      const held = await access.confirm(tx, actor, 'users.write');
      const user = await accountTable.find(tx, id);
      if (user.username === null) {
        const cure = user.is_local
          ? 'is the local admin; run `irdb auth:set-password`'
          : 'is a user of single sign-on';
        throw conflict('no_password_link', { id: cure });
      }
      if (user.disabled) throw conflict('no_password_link', { id: 'is disabled; enable the user first' });
      await this.requireToOpen(tx, held, user);
      return this.issueLink(tx, actor, id);
    });
  }

  async checkLink(token: string): Promise<Schemas['LocalAccount']> {
    return presentOwner(await this.ownerOfLink(this.deps.db, token, this.deps.clock.now()));
  }

  redeemLink(token: string): Promise<Schemas['LocalAccount']> {
    return this.deps.db.transaction(async (tx) => {
      const user = await this.ownerOfLink(tx, token, tx.now);
      await deleteLinkOf(tx, user.id);
      await storePasswordSet(tx, user.id);
      await auditOwn(tx, user, 'password_set');
      return presentOwner(user);
    });
  }

  /** A link that is still open would undo the change, so it ends too. */
  recordPasswordChange(id: number): Promise<void> {
    return this.deps.db.transaction(async (tx) => {
      const user = await accountTable.find(tx, id);
      if (!user.is_local) throw notFound();
      await deleteLinkOf(tx, id);
      await auditOwn(tx, user, 'password_changed');
    });
  }

  /** A link holds only while its maker could make it anew: either side's roles may have changed since. */
  private async ownerOfLink(from: Queryable, token: string, now: number): Promise<UserRow> {
    const link = await lookUpLink(from, token);
    if (!link || link.expires_at <= now) throw notFound();
    const user = await accountTable.find(from, link.user_id);
    try {
      const held = await this.grantsOfMaker(from, link, now);
      if (!holds(held, 'users.write')) throw forbidden();
      await this.requireToOpen(from, held, user);
    } catch (error) {
      throw error instanceof ApiError && error.status === 403 ? notFound() : error;
    }
    return user;
  }

  /** What the link's maker holds now, or 403 if the maker no longer works. */
  private async grantsOfMaker(from: Queryable, link: LinkRow, now: number): Promise<Grants> {
    const { access } = this.deps;
    if (link.maker_token_id === null) {
      if (link.maker_user_id === null) return access.ofRank('admin');
      return (await access.ofUser(link.maker_user_id, from)).grants;
    }
    const [key] = await liveKeys(from, now, link.maker_token_id);
    if (!key) throw forbidden();
    return (await access.ofAdminToken(key, from)).grants;
  }

  private async requireToOpen(from: Queryable, held: Grants, user: UserRow): Promise<void> {
    const roleIds = await roleIdsOfUser(from, user);
    if (roleIds.length > 0) requireToGive(held, await this.deps.access.ofRoles(from, roleIds));
  }

  private async checkedUsername(tx: Transaction, given: string): Promise<string> {
    const username = foldUsername(given);
    if (!USERNAME.test(username)) {
      throw invalid({ username: 'must have 1 to 100 characters, with no spaces or invisible ones' });
    }
    // A web UI that runs apart may call its admin otherwise than these settings do.
    const admin = await lookUpUserByIdentity(tx, LOCAL_ADMIN.identity);
    if (
      [this.deps.settings.LOCAL_ADMIN_USERNAME, admin?.display_name ?? '']
        .map(foldUsername)
        .includes(username)
    ) {
      throw conflict('duplicate', { username: "is the local admin's" });
    }
    return username;
  }

  private async issueLink(tx: Transaction, actor: Actor, userId: number): Promise<AccountWithLink> {
    const token = generateLinkToken();
    const maker = await makerOf(tx, actor);
    const expires_at = (await expiryWithinMaker(tx, maker, tx.now + LINK_MS))!;
    const { maker_token_id, user_id: maker_user_id } = maker;
    await replaceLink(tx, token, { user_id: userId, maker_token_id, maker_user_id, expires_at });
    await accountTable.record(tx, actor, 'password_link_created', userId, {
      expires_at: formatTime(expires_at),
    });
    return {
      ...(await accountTable.get(tx, userId)),
      password_url: uiUrl(this.deps.settings, `${PASSWORD_LINK_PATH}?token=${token}`),
      password_url_expires_at: formatTime(expires_at),
    };
  }
}

/** Whoever has the link can become the user, so making one is giving away all that the user holds. */
function requireToGive(held: Grants, given: Grants): void {
  if (!holds(held, 'auth.role.assign')) {
    throw forbidden('forbidden', { permission: 'you do not hold auth.role.assign globally' });
  }
  requireToHold(held, given);
}

function presentOwner({ id, username, identity }: UserRow): Schemas['LocalAccount'] {
  return { user_id: id, username: username!, account_key: identity };
}

function auditOwn(tx: Transaction, { id, display_name }: UserRow, verb: string): Promise<void> {
  return accountTable.record(tx, { kind: 'user', userId: id, name: display_name }, verb, id, {});
}
