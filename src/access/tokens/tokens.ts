import { parseExpiry } from '../../api/admin/input.js';
import type { Page, PageQuery } from '../../api/admin/paging.js';
import { audit } from '../../api/audit/record.js';
import { type Details, forbidden, invalid, notFound } from '../../api/http/errors.js';
import { type Grants, grantsOf } from '../../api/principal/grants.js';
import type { Actor } from '../../api/principal/principal.js';
import { consumerTable } from '../../blocklists/consumer-table.js';
import type { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import { formatOptionalTime, formatTime } from '../../platform/time/clock.js';
import { reporterTable } from '../../reputation/reporter-table.js';
import type { Access } from '../access.js';
import { closeBootstrap } from '../bootstrap/bootstrap-table.js';
import { recordMaker } from '../keys/lineage.js';
import { requireToHold } from '../roles/escalation.js';
import { keepingAnAdmin } from '../roles/last-admin.js';
import { generateToken } from './token-format.js';
import {
  type TokenRow,
  insertToken,
  lookUpToken,
  pageOfTokens,
  revokeTokens,
  tokensWhere,
} from './token-table.js';

type TokenInput = Schemas['TokenInput'];
type ManagedKind = TokenInput['kind'];
type TokenView<Kind> = Omit<Schemas['Token'], 'kind'> & { kind: Kind };

/** The kinds that the API lists and creates. */
const MANAGED_KINDS: readonly ManagedKind[] = ['reporter', 'consumer', 'admin'];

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
  ) {}

  list(paging: PageQuery): Promise<Page<Schemas['Token']>> {
    return pageOfTokens(this.db, MANAGED_KINDS, paging, presentToken<ManagedKind>);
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

    const token = generateToken(input.kind);
    const row = await insertToken(tx, token, { ...input, expires_at: parseExpiry(input.expires_at, tx.now) });
    if (input.kind === 'admin') {
      await recordMaker(tx, row.id, actor);
      await closeBootstrap(tx);
    }
    const view = presentToken({ ...row, kind: input.kind });
    await auditToken(tx, actor, 'token.created', row);
    return { ...view, raw_token: token };
  }

  /** Revoking twice is not an error. Only the host can revoke a service token, or the last admin. */
  revoke(actor: Actor, id: number): Promise<void> {
    return this.db.transaction(async (tx) => {
      const row = await lookUpToken(tx, { id });
      if (!row) throw notFound();
      if (row.kind === 'service' && actor.kind !== 'system') throw forbidden();
      if (row.revoked_at !== null) return;
      await keepingAnAdmin(tx, actor, () => revokeTokens(tx, { id }));
      await auditToken(tx, actor, 'token.revoked', row);
      tx.announce('credentials');
    });
  }

  /** What the maker of a token must hold: its role, or write access to its owner. */
  private async neededFor(tx: Transaction, { role, reporter_id, consumer_id }: TokenInput): Promise<Grants> {
    if (role !== undefined) return this.access.ofNamedRole(tx, 'role', role);
    const permission = reporter_id === undefined ? 'consumers.write' : 'reporters.write';
    return grantsOf('none', [{ permission, recordId: reporter_id ?? consumer_id }]);
  }
}

export function auditToken(tx: Transaction, actor: Actor, action: string, row: TokenRow): Promise<void> {
  const { kind, name, reporter_id, consumer_id, role, expires_at } = presentToken(row);
  const details = { kind, name, reporter_id, consumer_id, role, expires_at };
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
