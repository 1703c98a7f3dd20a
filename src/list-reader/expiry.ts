// Columns and JSON fields that say when an entry ends.
import { type Ruling, verdictOfRemark } from './verdict.js';

const EXPIRY_NAME =
  /^(?:ban|block|date)?(?:expir(?:es?|y|ation)|(?:valid|active|banned|blocked)?until|valid(?:to|till|through)|ablauf(?:datum)?)(?:at|on|date|time|timestamp|ts)?(?:utc)?$/;
const REMOVAL_NAME =
  /^(?:date(?:deleted|removed)|(?:deleted?|removed?|removal|deletion|revoked|delisted|unban(?:ned)?|unblock(?:ed)?|lifted|disabled|expired)(?:at|on|date|time))(?:utc)?$/;
/** Programs write the start of their calendar for "no date". */
const NO_DATE = /^(?:|-|-1|0|n\/a|\\N|null|nil|none|never|no|false|000[01]-.*|1970-01-01.*|1969-12-31.*)$/i;
const DAY = 86_400_000;

/** The row is rejected and is no exception, because another row may have renewed the ban. */
const EXPIRED: Ruling = { unknown: 'the entry has expired' };
const REMOVED: Ruling = { unknown: 'the entry has been removed' };

export function hasEnded(ruling: Ruling): boolean {
  return ruling === EXPIRED || ruling === REMOVED;
}

/** `name` is in lower case, without separators. */
export function expiryReaderNamed(name: string): ((value: string) => Ruling) | undefined {
  const isRemoval = REMOVAL_NAME.test(name);
  if (!isRemoval && !EXPIRY_NAME.test(name)) return undefined;
  const now = Date.now();
  return (value) => {
    if (NO_DATE.test(value)) return 'listed';
    const end = endOf(value.slice(0, 60));
    if (isRemoval) return end > now ? 'listed' : REMOVED;
    return end <= now || /^-\d+[hms]/.test(value) ? EXPIRED : (verdictOfRemark(value) ?? 'listed');
  };
}

/** The earliest time that the text can mean, or NaN. A date without a time lasts to the end of its day. */
function endOf(text: string): number {
  if (/^\d{10}(?:\.\d+)?$/.test(text)) return Number(text) * 1000;
  if (/^\d{13}$/.test(text)) return Number(text);
  const short = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)\b/.exec(text);
  if (short) {
    const first = Number(short[1]);
    const second = Number(short[3]);
    const year = Number(short[4]!.padStart(4, '20'));
    const dayFirst = second <= 12 ? Date.UTC(year, second - 1, first) : Infinity;
    const monthFirst = first <= 12 && short[2] !== '.' ? Date.UTC(year, first - 1, second) : Infinity;
    return Math.min(dayFirst, monthFirst) + DAY;
  }
  const day = /^(\d{4}|20\d\d(?=\d{4}$))(?:[-/.]|(?=\d{4}$))(\d\d?)[-/.]?(\d\d?)(?!\d)/.exec(text);
  if (!day && !(/\b\d{4}\b/.test(text) && /\b(?:jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)/i.test(text)))
    return NaN;
  const hasZone = /:\d\d.*(?:[^a-z]Z|[A-Z]{2}T|UTC|[-+]\d\d(?::?\d\d)?)\b/.test(text);
  const time = Date.parse(hasZone ? text : `${text.replace(/(?<=\d)T/, ' ')} UTC`);
  if (text.includes(':') && !Number.isNaN(time)) return time;
  return (day ? Date.UTC(Number(day[1]), Number(day[2]) - 1, Number(day[3])) : time) + DAY;
}
