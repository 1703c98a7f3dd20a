import type { Transaction } from '../../platform/database/transaction.js';
import type { Actor } from '../principal/principal.js';
import { AUDIT_COLUMNS, type AuditRow } from './audit-table.js';

export type EventCategory = 'auth' | 'config' | 'reputation';

/** Never the service token: what it does is done by the person for whom it acts. */
export type AuditActor =
  | Actor
  | { kind: 'user'; userId: number; name: string }
  | { kind: 'reporter'; reporterId: number; name: string }
  | { kind: 'consumer'; consumerId: number; name: string };

export interface AuditEvent {
  category: EventCategory;
  /** `subject.verb`, such as `token.revoked`. */
  action: string;
  subjectType: string;
  subjectId?: number | string;
  /** Must hold no secret. */
  details?: object;
}

const COLUMNS = AUDIT_COLUMNS.filter((column) => column !== 'id');

/** Writes the audit row in the transaction of the change, so that neither exists without the other. */
export function audit(tx: Transaction, actor: AuditActor, event: AuditEvent): Promise<void> {
  const details =
    actor.kind === 'app'
      ? { ...event.details, on_behalf_of_user_id: actor.userId, on_behalf_of: actor.userName }
      : event.details;
  const { actor_kind, actor_id, actor_name } = actorColumns(actor);
  return tx.sql.insert('audit_log', COLUMNS, [
    [
      tx.now,
      event.category,
      event.action,
      actor_kind,
      actor_id,
      actor_name,
      event.subjectType,
      event.subjectId?.toString() ?? null,
      JSON.stringify(details ?? {}),
    ],
  ]);
}

export function actorColumns(actor: AuditActor): Pick<AuditRow, 'actor_kind' | 'actor_id' | 'actor_name'> {
  return {
    actor_kind: actor.kind === 'admin' ? 'admin-token' : actor.kind,
    actor_id: idOf(actor),
    actor_name: 'name' in actor ? actor.name : null,
  };
}

function idOf(actor: AuditActor): number | null {
  switch (actor.kind) {
    case 'admin':
      return actor.tokenId;
    case 'user':
      return actor.userId;
    case 'app':
      return actor.appId;
    case 'reporter':
      return actor.reporterId;
    case 'consumer':
      return actor.consumerId;
    case 'system':
      return null;
  }
}

/** The fields in which two versions of a record differ, as they were and as they are. */
export function beforeAndAfter(before: object, after: object): { before: object; after: object } {
  const old = new Map<string, unknown>(Object.entries(before));
  const changed = Object.entries(after).filter(
    ([field, value]) => JSON.stringify(value) !== JSON.stringify(old.get(field)),
  );
  return {
    before: Object.fromEntries(changed.map(([field]) => [field, old.get(field)])),
    after: Object.fromEntries(changed),
  };
}
