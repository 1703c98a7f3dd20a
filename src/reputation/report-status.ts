// Why a stored report may not count, as SQL conditions on a report `r` and its address `a`. `reports` is append-only,
// so each reason is kept in another table.

export const FORGIVEN = 'r.id <= a.forgiven_through_id';

export const RETRACTED = `EXISTS (
  SELECT 1 FROM retractions x
  WHERE x.reporter_id = r.reporter_id AND x.undone_at IS NULL AND r.id <= x.through_report_id
    AND (x.from_at IS NULL OR r.received_at >= x.from_at) AND (x.to_at IS NULL OR r.received_at <= x.to_at))`;

export const WITHDRAWN = `EXISTS (
  SELECT 1 FROM withdrawals w
  WHERE w.address_id = r.address_id AND w.reporter_id = r.reporter_id AND r.id <= w.through_report_id)`;

export const HELD = '(r.hold_id IS NOT NULL AND EXISTS (SELECT 1 FROM holds h WHERE h.id = r.hold_id))';

/** The report counts, unless it is too old. */
export const COUNTS = `NOT (${FORGIVEN}) AND NOT ${RETRACTED} AND NOT ${WITHDRAWN} AND NOT ${HELD}`;
