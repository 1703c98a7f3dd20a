import { ApiRefusal } from '../../client/client.js';
import { MINUTE, SECOND } from '../../platform/time/clock.js';

const FIRST_PAUSE = SECOND;
const LONGEST_PAUSE = 30 * SECOND;
const LONGEST_RETRY_AFTER = 5 * MINUTE;

/** How long to wait after so many failures in a row. It is random, so that hosts do not come back all at once. */
export function pauseAfter(failures: number, error: unknown): number {
  const ceiling = Math.min(FIRST_PAUSE * 2 ** (failures - 1), LONGEST_PAUSE);
  const asked = error instanceof ApiRefusal ? (error.retryAfter ?? 0) * SECOND : 0;
  return Math.max((ceiling * (1 + Math.random())) / 2, Math.min(asked, LONGEST_RETRY_AFTER));
}
