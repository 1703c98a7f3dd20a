interface Offer {
  type: string;
}

/** How much an `Accept` header wants a media type, from 0 to 1. The most specific range that matches decides. */
function qualityOf(accept: string, type: string): number {
  const ranges = accept.split(',').map((range) => range.split(';').map((part) => part.trim().toLowerCase()));
  for (const wanted of [type, type.replace(/\/.*/, '/*'), '*/*']) {
    const range = ranges.find(([name]) => name === wanted);
    if (range) return Number(range.find((part) => part.startsWith('q='))?.slice(2) ?? 1) || 0;
  }
  return 0;
}

/** The offer that the header ranks highest. Of several that it ranks alike, or not at all, the first. */
export function preferredOffer<Offers extends readonly [Offer, ...Offer[]]>(
  accept: string | undefined,
  offers: Offers,
): Offers[number] {
  if (accept === undefined || accept === '*/*') return offers[0];
  return offers.reduce((best, offer) =>
    qualityOf(accept, offer.type) > qualityOf(accept, best.type) ? offer : best,
  );
}
