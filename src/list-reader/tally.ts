import { type Cidr, cidrsOf, covers, endOf, isHost, prefixOf, rangeOf } from '../ip/cidr.js';
import { NEVER_LISTED, PRIVATE, SPECIAL, whyTooWide } from '../ip/special.js';
import type { Entry, Reading } from './entry.js';
import { ListFileError, excerpt } from './list-file-error.js';

export interface LineError {
  line: number;
  text: string;
  reason: string;
}

export interface ListFile {
  /** Every accepted entry in file order; a range may take several, and duplicates stay. */
  cidrs: Cidr[];
  accepted: number;
  /** How many of the accepted entries overlap a special range. */
  special: number;
  rejected: number;
  errors: LineError[];
}

export interface EntryLimits {
  /** A file that yields more CIDRs is refused. */
  maxCidrs?: number;
  /** Rejects networks and ranges. */
  hostsOnly?: boolean;
}

export const MAX_ERRORS = 100;
/** More than a real list of the largest size holds. One short IPv6 range can make 200, so bytes do not bound memory. */
const MAX_CIDRS = 20_000_000;

const SPECIAL_IPV4 = [...NEVER_LISTED, ...PRIVATE]
  .filter((cidr) => typeof cidr === 'number')
  .map((cidr) => ({ cidr, end: Number(endOf(cidr)) }));

/** Counts what a reader finds. */
export class Tally implements ListFile {
  accepted = 0;
  special = 0;
  rejected = 0;
  readonly errors: LineError[] = [];

  constructor(
    private readonly limits: EntryLimits,
    readonly cidrs: Cidr[] = [],
  ) {}

  add(reading: Reading, line: number, text: string): void {
    const reason = typeof reading === 'string' ? reading : this.accept(reading);
    if (reason === undefined) return;
    if (++this.rejected <= MAX_ERRORS) this.errors.push({ line, text: excerpt(text), reason });
  }

  private accept(entry: Entry): string | undefined {
    const { maxCidrs = MAX_CIDRS, hostsOnly } = this.limits;
    if (hostsOnly && !(typeof entry === 'object' ? entry.first === entry.last : isHost(entry))) {
      return 'expected a single address, not a network or a range';
    }
    if (typeof entry === 'number' && prefixOf(entry) >= 8) {
      if (isSpecialIpv4(entry)) this.special++;
      this.cidrs.push(entry);
    } else {
      const range = typeof entry === 'object' ? entry : rangeOf(entry);
      const tooWide = whyTooWide(range);
      if (tooWide) return tooWide;
      if (SPECIAL.overlaps(range)) this.special++;
      this.cidrs.push(...(typeof entry === 'object' ? cidrsOf(entry) : [entry]));
    }
    this.accepted++;
    if (this.cidrs.length > maxCidrs) {
      throw new ListFileError('too_large', `the file makes more than ${maxCidrs.toLocaleString('en')} CIDRs`);
    }
    return undefined;
  }
}

function isSpecialIpv4(entry: number): boolean {
  return SPECIAL_IPV4.some(({ cidr, end }) => (entry >= cidr ? entry < end : covers(entry, cidr)));
}
