import type { Details } from '../../api/http/errors.js';
import type { Schemas } from '../../platform/schemas.js';
import { formatTime } from '../../platform/time/clock.js';
import { MAX_METADATA_BYTES } from '../../reputation/reports.js';
import { slugOf } from './categories.js';
import { readTime } from './times.js';

/** A report as an AbuseIPDB client words it. */
export interface AbuseReport {
  ip: string;
  categories: string;
  comment: string;
  timestamp: string;
}

const MAX_CATEGORIES_LENGTH = 500;
const THEIR_FIELDS: Record<string, string> = { observed_at: 'timestamp', category: 'categories' };

/** One report for each of our categories that the numbers map to, or what is wrong. */
export function translate(report: AbuseReport): Schemas['ReportInput'][] | Details {
  if (report.categories.length > MAX_CATEGORIES_LENGTH) return { categories: 'is too long' };
  const words = report.categories
    .normalize('NFKC')
    .split(/[\s,;]+/)
    .filter(Boolean);
  if (words.length === 0) return { categories: 'is required' };
  if (!words.every((word) => /^\d+(?:\.0+)?$/.test(word) && slugOf(Number(word))))
    return { categories: 'must be numbers from 1 to 23, separated by commas' };
  const numbers = [...new Set(words.map(Number))];

  const timestamp = report.timestamp.trim();
  const time = readTime(timestamp);
  if (timestamp !== '' && time === undefined)
    return { timestamp: 'must be a time with the year first, such as 2026-01-30T07:50:59+00:00' };

  const metadata = metadataOf(report.comment, numbers);
  return [...new Set(numbers.map((number) => slugOf(number)!))].map((category) => ({
    ip: report.ip,
    category,
    metadata,
    observed_at: time === undefined ? undefined : formatTime(time),
  }));
}

/** A refusal of `Reports`, under the names that the client used. */
export function inTheirWords(details: Details): Details {
  return Object.fromEntries(
    Object.entries(details).map(([field, reason]) => [
      THEIR_FIELDS[field] ?? field,
      field === 'category' ? `maps to a category that ${reason}` : reason,
    ]),
  );
}

/** A long comment is cut, as AbuseIPDB does: its clients do not send a refused report again. */
function metadataOf(comment: string, numbers: number[]): Record<string, unknown> {
  let text = comment.slice(0, MAX_METADATA_BYTES);
  for (;;) {
    // By way of bytes, so that half of a character that was cut does not stay.
    const metadata = {
      ...(text && { comment: Buffer.from(text).toString() }),
      abuseipdb_categories: numbers,
    };
    const excess = Buffer.byteLength(JSON.stringify(metadata)) - MAX_METADATA_BYTES;
    if (excess <= 0) return metadata;
    // A character takes at most 6 bytes in JSON.
    text = text.slice(0, -Math.ceil(excess / 6));
  }
}
