import type { Cidr } from './cidr.js';

/** How a list of CIDRs changed. */
export interface Delta {
  added: Cidr[];
  removed: Cidr[];
}
