import type { Address } from '../../ip/address.js';
import type { ScoreBatch } from '../../reputation/scores/score-batch.js';

/** The confidence in an address that a person or a feed has blocked. */
export const CERTAIN = 100;

/** Each point of the highest score halves the doubt: 1 gives 50, 2 gives 75, and 8 gives 100. */
export function confidenceOf(scores: ScoreBatch, address: Address): number {
  const entry = scores.addresses.get(address);
  return entry ? Math.round(CERTAIN * (1 - 0.5 ** scores.topScoreOf(entry))) : 0;
}
