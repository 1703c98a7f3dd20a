// Puts right what was stored under a wrong clock.
import { ACCESS_STAMPS } from '../../access/time-stamps.js';
import { audit } from '../../api/audit/record.js';
import { SYSTEM } from '../../api/principal/principal.js';
import { BLOCKLIST_STAMPS } from '../../blocklists/time-stamps.js';
import { FEED_SCHEDULE_STAMPS, FEED_STAMPS } from '../../feeds/time-stamps.js';
import { HOST_STAMPS } from '../../insight/hosts/host-table.js';
import { shiftStamps } from '../../platform/database/time-stamps.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { formatTime } from '../../platform/time/clock.js';
import { CLOCK_TOLERANCE } from '../../platform/time/watched-clock.js';
import { redateReports, redateRetractions } from '../../reputation/redate-reports.js';
import { foldFutureCounts } from '../../reputation/report-counts.js';
import { requestFullRescore } from '../../reputation/scores/rescores.js';
import { REPUTATION_STAMPS } from '../../reputation/time-stamps.js';
import { RUN_STAMPS } from '../jobs/runs.js';
import { insertJump, readJumps, saveRedating, writeMark } from './jump-table.js';
import { type NotedJump, isRemarkable, sizeOf } from './jumps.js';
import { stretchEndedBy } from './stretches.js';

/** Whichever clock was wrong, work must not wait for a time that is far ahead of this one. */
const SCHEDULES = [...RUN_STAMPS, ...FEED_SCHEDULE_STAMPS];
const RECORDS = [...REPUTATION_STAMPS, ...BLOCKLIST_STAMPS, ...ACCESS_STAMPS, ...FEED_STAMPS, ...HOST_STAMPS];

/** Stores a jump. If it ends a stretch of wrong time, lists are read afresh, and the reports are left to `redateStep`. */
export async function recordJump(tx: Transaction, jump: NotedJump): Promise<void> {
  const stretch = stretchEndedBy(jump, await readJumps(tx));
  await insertJump(tx, jump, stretch?.afterReportId ?? null);
  await writeMark(tx, jump.to);
  const back = -sizeOf(jump);
  if (back > 0) {
    const toNow = { earliest: 0, latest: tx.now, withFollowers: true };
    await shiftStamps(tx, SCHEDULES, {
      first: tx.now + CLOCK_TOLERANCE,
      last: Infinity,
      ms: -back,
      ...toNow,
    });
  }
  if (stretch) {
    for (const shift of stretch.shifts) await shiftStamps(tx, RECORDS, shift);
    await redateRetractions(tx, stretch.afterReportId, stretch.shifts);
    if (back > 0) await foldFutureCounts(tx);
  }
  // Lists have let go of what expired by the later clock.
  if (stretch || back > 0) tx.announce('clock');
  if (!stretch && !isRemarkable(jump)) return;
  await audit(tx, SYSTEM, {
    category: 'config',
    action: 'clock.jumped',
    subjectType: 'clock',
    details: {
      from: formatTime(jump.from),
      to: formatTime(jump.to),
      corrects_reports_after_id: stretch?.afterReportId,
    },
  });
}

/** Corrects the next reports that came under a wrong clock. Any process can take the next step. */
export async function redateStep(tx: Transaction): Promise<void> {
  const jumps = await readJumps(tx);
  const index = jumps.findIndex(({ redateAfterId }) => redateAfterId !== null);
  const jump = jumps[index];
  if (!jump) return;
  const stretch = stretchEndedBy(jump, jumps.slice(0, index));
  const range = { afterId: jump.redateAfterId!, throughId: jump.lastReportId };
  const next = stretch ? await redateReports(tx, range, stretch.shifts) : null;
  await saveRedating(tx, jump.id, next);
  // Whatever else summed a score meanwhile, such as a retraction, did so at the wrong time.
  if (next === null) await requestFullRescore(tx);
}
