import type { Cidr } from '../../ip/cidr.js';

/** Why an entry is listed. Many entries share one. */
export interface Origin {
  readonly source: 'manual' | 'feed' | 'score';
  readonly categories: readonly string[];
}

export interface Entry extends Origin {
  readonly cidr: Cidr;
  /** Rounded up to the minute. Infinity is for good. */
  readonly until: number;
}
