import { formatOptionalTime } from '../../platform/time/clock.js';
import type { Format } from './format.js';

/** No cell can hold a comma or a quote, or start like a formula: categories are slugs. */
export const csv: Format = {
  contentType: 'text/csv; charset=utf-8',
  detailed: true,
  head: () => 'value,source,categories,expires_at\n',
  line: ({ value, source, categories, until }) =>
    `${value},${source},${categories.join(' ')},${formatOptionalTime(until) ?? ''}\n`,
};
