import type { Actor, AppPrincipal } from './principal.js';

/** Whether a view that draws on many records, such as the dashboard, may name this one. */
export type RecordFilter = (type: keyof AppPrincipal['records'], id: number) => boolean;

export const ALL_RECORDS: RecordFilter = () => true;

/** An app sees only what was approved for it. For everybody else, the view's own permission is enough. */
export function recordFilterOf(actor: Actor): RecordFilter {
  return actor.kind === 'app' ? (type, id) => actor.records[type].includes(id) : ALL_RECORDS;
}
