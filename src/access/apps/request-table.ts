import { type AuditActor, audit } from '../../api/audit/record.js';
import { notFound } from '../../api/http/errors.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import type { TokenRow } from '../tokens/token-table.js';

/** An access request. While its status is `approved`, it is what the app may do for that person. */
export interface RequestRow {
  id: number;
  public_id: string;
  client_id: string;
  requested_role: Schemas['AppRole'];
  /** JSON of `RequestedRecords`. */
  requested: string;
  redirect_url: string | null;
  status: Exclude<Schemas['AccessStatus'], 'expired'>;
  user_id: number | null;
  role: Schemas['AppRole'] | null;
  /** JSON of `Approved`. */
  approved: string | null;
  expires_at: number | null;
  decided_at: number | null;
  last_used_at: number | null;
  created_at: number;
}

export type Approved = Required<Omit<Schemas['AccessApproval'], 'role'>>;

export const requestedOf = (row: RequestRow): Schemas['RequestedRecords'] =>
  JSON.parse(row.requested) as Schemas['RequestedRecords'];

export const approvedOf = (row: RequestRow): Approved => JSON.parse(row.approved!) as Approved;

export function statusOf(row: RequestRow, now: number): Schemas['AccessStatus'] {
  return row.status === 'draft' && row.expires_at! <= now ? 'expired' : row.status;
}

/** The request with this public id, or 404. */
export async function findRequest(from: Queryable, public_id: string): Promise<RequestRow> {
  const row = await from.knex<RequestRow>('app_requests').where({ public_id }).first();
  if (row?.public_id !== public_id) throw notFound();
  return row;
}

export function findApproval(from: Queryable, where: Partial<RequestRow>): Promise<RequestRow | undefined> {
  return from
    .knex<RequestRow>('app_requests')
    .where({ ...where, status: 'approved' })
    .first();
}

export async function endApproval(
  tx: Transaction,
  actor: AuditActor,
  row: RequestRow,
  status: 'revoked' | 'replaced',
): Promise<void> {
  await tx.knex<RequestRow>('app_requests').where({ id: row.id }).update({ status, expires_at: tx.now });
  await tx
    .knex<TokenRow>('api_tokens')
    .where({ app_id: row.id, revoked_at: null })
    .update({ revoked_at: tx.now });
  await auditApp(tx, actor, row, status);
}

export function auditApp(
  tx: Transaction,
  actor: AuditActor,
  row: Pick<RequestRow, 'id' | 'client_id'>,
  verb: string,
  details?: object,
): Promise<void> {
  return audit(tx, actor, {
    category: 'auth',
    action: `app.${verb}`,
    subjectType: 'app',
    subjectId: row.id,
    details: { app_client_id: row.client_id, ...details },
  });
}
