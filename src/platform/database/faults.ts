/** The database cannot take this now; the caller should try again. */
export class DatabaseUnavailable extends Error {}

const OUTAGE_CODES =
  /^(SQLITE_(BUSY|LOCKED|FULL|IOERR|CANTOPEN|READONLY|NOMEM|PROTOCOL|CORRUPT|NOTADB)|E(CONN|PIPE|TIMEDOUT|HOSTUNREACH|NETUNREACH|NOTFOUND|AI_AGAIN|NOSPC)|PROTOCOL_|ER_(LOCK_|CON_COUNT|TOO_MANY_USER|SERVER_SHUTDOWN|CONNECTION_KILLED|QUERY_INTERRUPTED|DISK_FULL|RECORD_FILE_FULL|OPTION_PREVENTS|READ_ONLY|ACCESS_DENIED|DBACCESS_DENIED|BAD_DB|GET_ERRNO|ERROR_DURING_COMMIT))/;
/** MariaDB's "connection was killed", for which the driver has no name. */
const CONNECTION_KILLED = 1927;

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** Whether the fault is the database's state and not the request's or the code's. */
export function isOutage(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return (
    error instanceof DatabaseUnavailable ||
    OUTAGE_CODES.test(codeOf(error)) ||
    error.name === 'KnexTimeoutError' ||
    ('fatal' in error && error.fatal === true) ||
    ('errno' in error && error.errno === CONNECTION_KILLED)
  );
}

/** Whether the transaction lost a race for a lock, did nothing, and can simply run again. */
export function isContention(error: unknown): boolean {
  return /^(SQLITE_BUSY|ER_LOCK_DEADLOCK|ER_LOCK_WAIT_TIMEOUT)/.test(codeOf(error));
}
