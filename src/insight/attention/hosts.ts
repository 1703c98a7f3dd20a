import type { Schemas } from '../../platform/schemas.js';
import { duration } from '../../platform/time/words.js';
import { type AttentionItem, subjectOf, warning } from './item.js';

export function hostsOutOfStep(hosts: Schemas['Host'][], now: number): AttentionItem[] {
  return hosts.flatMap(({ consumer_id: id, name, status, last_error, last_seen_at }) => {
    if (status === 'in_step') return [];
    const subject = subjectOf('consumer', { id, name });
    if (status === 'behind')
      return warning(
        'host_behind',
        subject,
        `does not hold the current list${last_error ? `: ${last_error}` : '.'}`,
      );
    const message = `was last heard from ${duration(now - Date.parse(last_seen_at))} ago. If the host is gone, deactivate it.`;
    return warning('host_silent', subject, message);
  });
}
