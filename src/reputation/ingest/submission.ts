import type { Details } from '../../api/http/errors.js';
import type { Address } from '../../ip/address.js';

/** A report that has passed every check that needs no database. */
export interface Item {
  /** Its place in the request. */
  index: number;
  address: Address;
  category: string;
  /** JSON. */
  metadata: string | null;
  observedAt: number | null;
}

export interface Rejection {
  index: number;
  details: Details;
}

/** The reports of one request. They are committed together or not at all. Plain data: it may cross to a thread. */
export interface Submission {
  reporterId: number;
  items: Item[];
  rejected: Rejection[];
  idempotency?: { keyHash: string; bodyHash: string };
}

export interface Receipt {
  receivedAt: number;
  /** The id of the first accepted report, or of the earlier report that it repeats. */
  firstReportId: number | null;
  accepted: number;
  /** How many of those the brake held, if any. */
  held?: number;
  rejected: Rejection[];
}

export type Outcome = Receipt | 'key_reused' | 'reporter_gone';
