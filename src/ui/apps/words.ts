import type { Schemas } from '../../platform/schemas.js';

export const APPS = '/app/apps';

export const RECORD_TYPES = [
  { type: 'policies', label: 'Policies', hint: 'their settings, and what they say of an address' },
  { type: 'feeds', label: 'Feeds', hint: 'their settings and state' },
  { type: 'reporters', label: 'Reporters', hint: 'their names, and their reports in full' },
  { type: 'consumers', label: 'Consumers', hint: 'their names, when they stop pulling' },
] as const;

export const ROLES: Record<Schemas['AppRole'], { label: string; hint: string }> = {
  viewer: { label: 'Viewer', hint: 'Reads, and changes nothing.' },
  operator: { label: 'Operator', hint: 'Also changes the lists that you tick.' },
};

export const LISTS: Record<Schemas['AppList'], { label: string; hint: string }> = {
  manual_blocks: { label: 'Manual blocks', hint: 'It can block any address on your firewalls.' },
  allowlist: { label: 'Allowlist', hint: 'It can let any address through every firewall.' },
};
