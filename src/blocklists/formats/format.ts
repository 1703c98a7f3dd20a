import type { Family } from '../../ip/address.js';
import type { Entry } from './entry.js';

export interface ListedEntry extends Entry {
  /** A bare address, or a CIDR. */
  value: string;
  family: Family;
}

export interface ListSummary {
  /** A user's text: it must not go into anything that is executed or parsed by lines. */
  policy: string;
  /** The name of the set: a letter, then up to 23 letters, digits and underscores. */
  name: string;
  count: number;
  /** The families that were asked for, IPv4 first, whether or not they have entries. */
  families: readonly Family[];
}

export interface Section {
  family: Family;
  count: number;
  name: string;
}

/**
 * A body is `head`, then for each family that was asked for `open`, its lines and `close`, then `tail`.
 * Lines are rendered once and kept, so a line must depend on its arguments alone.
 */
export interface Format {
  contentType: string;
  /** Its lines show more than the value: the source, the categories or the expiry. */
  detailed?: boolean;
  head?(list: ListSummary): string;
  open?(section: Section, list: ListSummary): string;
  line(entry: ListedEntry, name: string): string;
  /** Stands between any two lines. It must be ASCII. */
  separator?: string;
  close?(section: Section): string;
  tail?(list: ListSummary): string;
}

export const PLAIN_TEXT = 'text/plain; charset=utf-8';

/** The `head` of a format that is nothing but its lines. pfSense and careful scripts take zero bytes for a failure. */
export function commentIfEmpty({ count }: ListSummary): string {
  return count === 0 ? '# The list is empty.\n' : '';
}

export const DEFAULT_NAME = 'irdb';

/** For programs whose sets hold one family. */
export function setName(name: string, family: Family): string {
  return `${name}_v${family}`;
}
