import { parseExpiry } from '../../api/admin/input.js';
import { type Page, type PageQuery, pageWindow } from '../../api/admin/paging.js';
import { audit } from '../../api/audit/record.js';
import { type Details, forbidden, invalid, notFound } from '../../api/http/errors.js';
import { type Grants, grantsOf } from '../../api/principal/grants.js';
import type { Actor } from '../../api/principal/principal.js';
import { consumerTable } from '../../blocklists/consumer-table.js';
import type { Database } from '../../platform/database/database.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import { type Clock, formatOptionalTime, formatTime } from '../../platform/time/clock.js';
import { reporterTable } from '../../reputation/reporter-table.js';
import type { Access } from '../access.js';
import { closeBootstrap } from '../bootstrap/bootstrap-table.js';
import { requireRoomInLineage } from '../keys/lineage.js';
import { revokeFamily } from '../oauth/families.js';
import { requireToHold } from '../roles/escalation.js';
import { keepingAnAdmin } from '../roles/last-admin.js';
import { usersExposedTo } from '../users/exposed-users.js';
import { cancelLinksMadeBy } from '../users/password-link-table.js';
import type { UserRow } from '../users/user-table.js';
import { MANAGED_KINDS, descendantsOf, expiryWithinMaker, makerOf } from './makers.js';
import { generateToken } from './token-format.js';
import {
  type TokenQuery,
  type TokenRow,
  insertToken,
  lookUpToken,
  pageOfTokens,
  revokeTokens,
  tokensWhere,
} from './token-table.js';

type TokenInput = Schemas['TokenInput'];
export type TokenView<Kind> = Omit<Schemas['Token'], 'kind'> & { kind: Kind };

const LISTED_KINDS = [...MANAGED_KINDS, 'user', 'app'] as const;

/** The one field that each kind of token needs, and that no other kind may have. */
const OWNER_FIELDS = { reporter: 'reporter_id', consumer: 'consumer_id', admin: 'role' } as const;

export function presentToken<Kind>(row: Omit<TokenRow, 'kind'> & { kind: Kind }): TokenView<Kind> {
  return {
    id: row.id,
    kind: row.kind,
    prefix: row.token_prefix,
    last4: row.token_last4,
    name: row.name,
    reporter_id: row.reporter_id,
    consumer_id: row.consumer_id,
    role: row.role,
    maker_kind: row.maker_kind,
    maker_token_id: row.maker_token_id,
    user_id: row.user_id,
    successor_id: row.successor_id,
    created_at: formatTime(row.created_at),
    expires_at: formatOptionalTime(row.expires_at),
    revoked_at: formatOptionalTime(row.revoked_at),
    last_used_at: formatOptionalTime(row.last_used_at),
  };
}

export class Tokens {
  constructor(
    private readonly db: Database,
    private readonly access: Access,
    private readonly clock: Clock,
  ) {}

  /** User and app tokens come and go every few minutes, so they are listed only on request. */
  list(query: TokenQuery): Promise<Page<Schemas['Token']>> {
    const kinds = (query.kind ?? query.user_id) ? LISTED_KINDS : MANAGED_KINDS;
    const filters = { ...query, now: this.clock.now() };
    return pageOfTokens(this.db, kinds, filters, presentToken<Schemas['ListedTokenKind']>);
  }

  async get(id: number): Promise<Schemas['Token']> {
    const row = await lookUpToken(this.db, { id });
    if (!row || row.kind === 'service') throw notFound();
    return presentToken({ ...row, kind: row.kind });
  }

  async listDescendants(id: number, paging: PageQuery): Promise<Page<Schemas['Token']>> {
    await this.get(id);
    const { offset, ...window } = pageWindow(paging);
    const all = await descendantsOf(this.db, id);
    return {
      items: all.slice(offset, offset + window.page_size).map(presentToken),
      ...window,
      total: all.length,
    };
  }

  /** For the host's CLI, which also sees service tokens. */
  async listEveryKind(): Promise<TokenView<TokenRow['kind']>[]> {
    return (await tokensWhere(this.db, {})).map(presentToken);
  }

  create(actor: Actor, input: TokenInput): Promise<Schemas['NewToken']> {
    return this.db.transaction((tx) => this.createIn(tx, actor, input));
  }

  async createIn(tx: Transaction, actor: Actor, input: TokenInput): Promise<Schemas['NewToken']> {
    checkFields(input);
    const held = await this.access.confirm(tx, actor, 'auth.key.create');
    requireToHold(held, await this.neededFor(tx, input));
    if (input.reporter_id !== undefined) await reporterTable.referredTo(tx, 'reporter_id', input.reporter_id);
    if (input.consumer_id !== undefined) await consumerTable.referredTo(tx, 'consumer_id', input.consumer_id);

    const maker = await makerOf(tx, actor);
    let expires_at = parseExpiry(input.expires_at, tx.now);
    if (input.kind === 'admin') {
      if (maker.maker_token_id !== null) await requireRoomInLineage(tx, maker.maker_token_id);
      expires_at = await expiryWithinMaker(tx, maker, expires_at);
      await closeBootstrap(tx);
    }
    const token = generateToken(input.kind);
    const row = await insertToken(tx, token, { ...input, ...maker, expires_at });
    const view = presentToken({ ...row, kind: input.kind });
    await auditToken(tx, actor, 'token.created', row);
    return { ...view, raw_token: token };
  }

  /** For the host's CLI: the tokens that `revoke` would revoke. */
  async previewRevocation(id: number, cascade: boolean): Promise<TokenView<TokenRow['kind']>[]> {
    return (await reachOf(this.db, id, cascade)).filter(isUnrevoked).map(presentToken);
  }

  /** For the host's CLI: the users whom the token or a descendant added, or made a link for. */
  async listExposedUsers(id: number): Promise<Pick<UserRow, 'id' | 'username'>[]> {
    const reached = await reachOf(this.db, id, true);
    return usersExposedTo(
      this.db,
      reached.map((token) => token.id),
    );
  }

  /**
   * Answers the tokens that it revoked. Revoking twice is not an error, and a cascade goes on past revoked tokens.
   * Only the host can revoke a service token, or the last admin.
   */
  revoke(actor: Actor, id: number, cascade = false): Promise<TokenView<TokenRow['kind']>[]> {
    return this.db.transaction(async (tx) => {
      const reached = await reachOf(tx, id, cascade);
      if (actor.kind !== 'system' && reached.some(({ kind }) => kind === 'service')) throw forbidden();
      const rows = reached.filter(isUnrevoked);
      await keepingAnAdmin(tx, actor, async () => {
        for (const row of rows) await revokeToken(tx, actor, row, row.id === id ? {} : { cascade_from: id });
      });
      return rows.map((row) => presentToken({ ...row, revoked_at: tx.now }));
    });
  }

  /** What the maker of a token must hold: its role, or write access to its owner. */
  private async neededFor(tx: Transaction, { role, reporter_id, consumer_id }: TokenInput): Promise<Grants> {
    if (role !== undefined) return this.access.ofNamedRole(tx, 'role', role);
    const permission = reporter_id === undefined ? 'consumers.write' : 'reporters.write';
    return grantsOf('none', [{ permission, recordId: reporter_id ?? consumer_id }]);
  }
}

const isUnrevoked = ({ revoked_at }: TokenRow): boolean => revoked_at === null;

/** The token and, in a cascade, its descendants; or 404. */
async function reachOf(from: Queryable, id: number, cascade: boolean): Promise<TokenRow[]> {
  const row = await lookUpToken(from, { id });
  if (!row) throw notFound();
  return [row, ...(cascade ? await descendantsOf(from, id) : [])];
}

/**
 * An admin token takes its unused password links with it. A user token takes its login, or its holder would
 * refresh and go on.
 */
export async function revokeToken(
  tx: Transaction,
  actor: Actor,
  row: TokenRow,
  cause: object,
): Promise<void> {
  await revokeTokens(tx, { id: row.id });
  await auditToken(tx, actor, 'token.revoked', row, cause);
  if (row.kind === 'admin') await cancelLinksMadeBy(tx, actor, { maker_token_id: row.id });
  if (row.family_id !== null) await revokeFamily(tx, row.family_id, 'token_revoked', actor);
  tx.announce('credentials');
}

export function auditToken(
  tx: Transaction,
  actor: Actor,
  action: string,
  row: TokenRow,
  more?: object,
): Promise<void> {
  const { kind, name, reporter_id, consumer_id, role, expires_at } = presentToken(row);
  const details = { kind, name, reporter_id, consumer_id, role, expires_at, ...more };
  return audit(tx, actor, { category: 'auth', action, subjectType: 'token', subjectId: row.id, details });
}

function checkFields(input: TokenInput): void {
  const faults: Details = {};
  for (const [kind, field] of Object.entries(OWNER_FIELDS)) {
    if (kind === input.kind && input[field] === undefined) faults[field] = `is required for ${kind} tokens`;
    if (kind !== input.kind && input[field] !== undefined) faults[field] = `is only for ${kind} tokens`;
  }
  if (Object.keys(faults).length > 0) throw invalid(faults);
}
