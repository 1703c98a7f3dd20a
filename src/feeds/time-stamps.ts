import type { TimeStamp } from '../platform/database/time-stamps.js';

export const FEED_SCHEDULE_STAMPS: readonly TimeStamp[] = [
  { table: 'feeds', column: 'last_refresh_at', followers: ['next_refresh_at'] },
];

export const FEED_STAMPS: readonly TimeStamp[] = [
  { table: 'feeds', column: 'created_at', followers: ['next_refresh_at'] },
  { table: 'feeds', column: 'last_success_at' },
  { table: 'feeds', column: 'last_changed_at' },
];
