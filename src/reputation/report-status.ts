// Why a stored report may not count, as SQL conditions on a report `r` and its address `a`. `reports` is append-only,
// so each reason is kept in another table.

export const FORGIVEN = 'r.id <= a.forgiven_through_id';

export const RETRACTED = `EXISTS (
  SELECT 1 FROM retractions x
  WHERE x.reporter_id = r.reporter_id AND x.undone_at IS NULL AND r.id <= x.through_report_id
    AND (x.from_at IS NULL OR r.received_at >= x.from_at) AND (x.to_at IS NULL OR r.received_at <= x.to_at))`;

/** The report counts, unless it is too old. */
export const COUNTS = `NOT (${FORGIVEN}) AND NOT ${RETRACTED}`;
