import type { TimeStamp } from '../platform/database/time-stamps.js';

/** Reports themselves are corrected in steps, by `redateReports`. */
export const REPUTATION_STAMPS: readonly TimeStamp[] = [
  { table: 'reporters', column: 'first_report_at' },
  { table: 'reporters', column: 'last_report_at' },
  { table: 'retractions', column: 'created_at' },
  { table: 'new_address_counts', column: 'last_at' },
  { table: 'idempotency_keys', column: 'created_at' },
];
