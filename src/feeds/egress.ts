import type { Settings } from '../platform/settings/settings.js';
import { type AddressCheck, isPublicAddress } from './feed-url.js';

/** Where a feed may be fetched from. */
export interface Egress {
  admits: AddressCheck;
}

export function egressOf(settings: Settings): Egress {
  return { admits: settings.FEED_ALLOW_PRIVATE_URLS ? () => true : isPublicAddress };
}
