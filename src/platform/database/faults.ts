/** The database cannot take this now; the caller should try again. */
export class DatabaseUnavailable extends Error {}

const OUTAGE_CODES =
  /^(SQLITE_(BUSY|LOCKED|FULL|IOERR|CANTOPEN|READONLY|NOMEM|PROTOCOL|CORRUPT|NOTADB)|E(CONN|PIPE|TIMEDOUT|HOSTUNREACH|NETUNREACH|NOTFOUND|AI_AGAIN|NOSPC)|PROTOCOL_|ER_(LOCK_|CON_COUNT|TOO_MANY_USER|SERVER_SHUTDOWN|CONNECTION_KILLED|QUERY_INTERRUPTED|DISK_FULL|RECORD_FILE_FULL|OPTION_PREVENTS|READ_ONLY|ACCESS_DENIED|DBACCESS_DENIED|BAD_DB|GET_ERRNO|ERROR_DURING_COMMIT))/;
/** MariaDB's "connection was killed", for which the driver has no name. */
const CONNECTION_KILLED = 1927;

const MYSQL_CURES: Record<string, string> = {
  ER_ACCESS_DENIED_ERROR:
    'Correct the user and password in DB_MYSQL_URL. Percent-encode @ : / # and % in them. If the user must use TLS, add ssl-mode=REQUIRED.',
  ER_DBACCESS_DENIED_ERROR: 'Create the database, and GRANT ALL on it to the user in DB_MYSQL_URL.',
  ER_BAD_DB_ERROR: 'Create it with CREATE DATABASE, or correct its name in DB_MYSQL_URL.',
  ER_SECURE_TRANSPORT_REQUIRED: 'Add ssl-mode=REQUIRED to DB_MYSQL_URL.',
  PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED: 'Add ssl-mode=REQUIRED to DB_MYSQL_URL, and check its user.',
  HANDSHAKE_NO_SSL_SUPPORT: 'Turn TLS on at the MySQL server, or take ssl-mode out of DB_MYSQL_URL.',
  HANDSHAKE_SSL_ERROR:
    "In DB_MYSQL_URL, name the authority of the server's certificate with ssl-ca=FILE, and a host that the certificate is for.",
};

/** What to do when MySQL refuses a connection for a known reason. */
export function mysqlCureOf(error: unknown): string | undefined {
  return MYSQL_CURES[codeOf(error)];
}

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
