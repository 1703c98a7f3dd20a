import type { Schemas } from '../../platform/schemas.js';
import { formatTime } from '../../platform/time/clock.js';

export type AuditView = Schemas['AuditRow'];
export type AuditRow = Omit<AuditView, 'created_at' | 'details'> & { created_at: number; details: string };

/** In the order in which they are hashed and exported. Changing it would break every chain. */
export const AUDIT_COLUMNS = [
  'id',
  'created_at',
  'event_category',
  'action',
  'actor_kind',
  'actor_id',
  'actor_name',
  'subject_type',
  'subject_id',
  'details',
] as const;

export function presentAuditRow(row: AuditRow): AuditView {
  return {
    id: row.id,
    created_at: formatTime(row.created_at),
    event_category: row.event_category,
    action: row.action,
    actor_kind: row.actor_kind,
    actor_id: row.actor_id,
    actor_name: row.actor_name,
    subject_type: row.subject_type,
    subject_id: row.subject_id,
    details: detailsOf(row),
  };
}

/** A row that somebody has damaged is shown as it is, and must not hide the rest of the log. */
export function detailsOf(row: AuditRow): AuditView['details'] {
  try {
    const details: unknown = JSON.parse(row.details);
    return typeof details === 'object' && details !== null ? { ...details } : { unreadable: row.details };
  } catch {
    return { unreadable: row.details };
  }
}
