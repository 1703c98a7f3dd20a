import type { TimeStamp } from '../platform/database/time-stamps.js';

export const ACCESS_STAMPS: readonly TimeStamp[] = [
  { table: 'api_tokens', column: 'created_at', followers: ['expires_at'] },
  { table: 'api_tokens', column: 'last_used_at' },
  { table: 'password_links', column: 'created_at', followers: ['expires_at'] },
  { table: 'enrolment_keys', column: 'created_at', followers: ['expires_at'] },
  { table: 'oauth_families', column: 'created_at', followers: ['expires_at'] },
];
