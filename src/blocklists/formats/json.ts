import type { Schemas } from '../../platform/schemas.js';
import { formatOptionalTime } from '../../platform/time/clock.js';
import type { Format } from './format.js';

export const json: Format = {
  contentType: 'application/json; charset=utf-8',
  detailed: true,
  head: ({ policy, count }) => `{"policy":${JSON.stringify(policy)},"count":${count},"entries":[`,
  line: ({ value, source, categories, until }) =>
    JSON.stringify({
      value,
      source,
      categories: [...categories],
      expires_at: formatOptionalTime(until),
    } satisfies Schemas['BlocklistEntry']),
  separator: ',',
  tail: () => ']}',
};
