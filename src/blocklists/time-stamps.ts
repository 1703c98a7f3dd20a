import type { TimeStamp } from '../platform/database/time-stamps.js';

export const BLOCKLIST_STAMPS: readonly TimeStamp[] = [
  // The API takes only an expiry that lies ahead of its clock, so under a wrong clock the expiry is as wrong.
  { table: 'manual_blocks', column: 'created_at', followers: ['expires_at'] },
  { table: 'allowlist', column: 'created_at', followers: ['expires_at'] },
  { table: 'allowlist', column: 'resolved_at' },
  { table: 'consumers', column: 'first_pulled_at' },
  { table: 'consumers', column: 'last_pulled_at' },
  { table: 'consumers', column: 'pull_audited_at' },
  { table: 'machine_addresses', column: 'seen_at' },
];
