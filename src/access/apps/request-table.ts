import { type NameQuery, type Page, paginate, whereGiven } from '../../api/admin/paging.js';
import { type AuditActor, audit } from '../../api/audit/record.js';
import { notFound } from '../../api/http/errors.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import { deleteBatch } from '../delete-batch.js';
import { revokeTokens } from '../tokens/token-table.js';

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

type Draft = Pick<
  RequestRow,
  'public_id' | 'client_id' | 'requested_role' | 'requested' | 'redirect_url' | 'expires_at'
>;
type Decision = Pick<RequestRow, 'status'> & Partial<Pick<RequestRow, 'role' | 'approved' | 'expires_at'>>;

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

export function approvalsOf(from: Queryable, userId: number): Promise<RequestRow[]> {
  return from.knex<RequestRow>('app_requests').where({ user_id: userId, status: 'approved' });
}

/** One page of the approved apps that match, the latest approval first. */
export function pageOfApprovals<Item>(
  from: Queryable,
  { user_id, name, ...paging }: NameQuery & { user_id?: number },
  present: (row: RequestRow) => Promise<Item>,
): Promise<Page<Item>> {
  const query = whereGiven(from.knex('app_requests'), { status: 'approved', user_id, client_id: name });
  return paginate(query.orderBy('decided_at', 'desc').orderBy('id', 'desc'), paging, present);
}

export async function insertDraft(tx: Transaction, draft: Draft): Promise<void> {
  await tx.knex<RequestRow>('app_requests').insert({ ...draft, status: 'draft', created_at: tx.now });
}

export async function storeDecision(
  tx: Transaction,
  id: number,
  userId: number,
  decision: Decision,
): Promise<void> {
  const values = { ...decision, user_id: userId, decided_at: tx.now };
  await tx.knex<RequestRow>('app_requests').where({ id }).update(values);
}

export function storeAppUse(tx: Transaction, id: number, usedAt: number): Promise<void> {
  return tx.sql.run('UPDATE app_requests SET last_used_at = ? WHERE id = ?', [usedAt, id]);
}

/** Deletes one batch of the requests that ended before this time. An approval in force has no `expires_at`. */
export function pruneRequests(tx: Transaction, before: number): Promise<number> {
  return deleteBatch(tx, 'app_requests', 'id', (rows) => rows.where('expires_at', '<', before));
}

export async function endApproval(
  tx: Transaction,
  actor: AuditActor,
  row: RequestRow,
  status: 'revoked' | 'replaced',
): Promise<void> {
  await tx.knex<RequestRow>('app_requests').where({ id: row.id }).update({ status, expires_at: tx.now });
  await revokeTokens(tx, { app_id: row.id });
  const isOwn = 'userId' in actor && actor.userId === row.user_id;
  await auditApp(tx, actor, row, status, isOwn ? {} : { user_id: row.user_id });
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
