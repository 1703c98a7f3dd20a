import { MINUTE, SECOND, formatTime } from '../../platform/time/clock.js';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const TIME = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:[.,]\d+)?))?(?: ?(?<half>[ap]m))?`;
// A plus that was not escaped in a URL or a form arrives as a space.
const ZONE = String.raw`(?: ?(?:z|utc|gmt))?(?: ?(?<sign>[-+ ])(?<zoneHour>[01]\d)(?::?(?<zoneMinute>[0-5]\d))?)?(?: utc)?`;
/** Only dates that can be read in one way: the year comes first, or the month has a name. */
const FORMS = [
  String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)`,
  String.raw`(?:[a-z]{3},? )?(?<day>\d\d?)[-/ ](?<month>[a-z]{3})[a-z]*[-/ ](?<year>\d{4})`,
  String.raw`(?:[a-z]{3},? )?(?<month>[a-z]{3})[a-z]* (?<day>\d\d?),? (?<year>\d{4})`,
].map((date) => new RegExp(`^${date}(?:(?:[t:]|,? )${TIME}${ZONE})?$`));

/** As AbuseIPDB writes them: whole seconds, and the zone in digits. */
export function formatAbuseTime(time: number): string {
  return `${formatTime(time).slice(0, 19)}+00:00`;
}

/** Reads the forms that reporting scripts write. A time without a zone is UTC. */
export function readTime(text: string): number | undefined {
  if (/^\d{10}(?:\.\d+)?$/.test(text)) return Math.floor(Number(text) * SECOND);
  const plain = text.toLowerCase().replace(/\s+/g, ' ');
  const parts = FORMS.map((form) => form.exec(plain)?.groups).find(Boolean);
  if (!parts) return undefined;
  const part = (name: string): number => Number(parts[name]?.replace(',', '.') ?? 0);

  const month = /^\d/.test(parts.month!) ? part('month') - 1 : MONTHS.indexOf(parts.month!);
  const hour = parts.half ? (part('hour') % 12) + (parts.half === 'pm' ? 12 : 0) : part('hour');
  const local = new Date(Date.UTC(part('year'), month, part('day'), hour, part('minute')));
  const exists = local.getUTCMonth() === month && local.getUTCDate() === part('day');
  if (!exists || part('year') < 1970 || part('minute') > 59 || part('second') >= 61) return undefined;
  const offset = (parts.sign === '-' ? -1 : 1) * (part('zoneHour') * 60 + part('zoneMinute')) * MINUTE;
  return local.getTime() + Math.floor(part('second') * SECOND) - offset;
}
