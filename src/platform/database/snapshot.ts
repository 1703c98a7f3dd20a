import Sqlite from 'better-sqlite3';

/**
 * Writes what a SQLite database holds at one moment into an empty file. Writers are not held up, and unlike with
 * SQLite's backup API, they do not make it start again.
 */
export function snapshotSqlite(source: string, emptyFile: string): void {
  const database = new Sqlite(source, { fileMustExist: true });
  try {
    database.prepare('VACUUM INTO ?').run(emptyFile);
  } finally {
    database.close();
  }
}

/** The first fault in the structure of a SQLite file, if it has one. `quick_check` leaves out the indexes. */
export function sqliteFault(path: string, check: 'integrity_check' | 'quick_check'): string | undefined {
  const database = new Sqlite(path, { fileMustExist: true });
  try {
    const verdict = String(database.pragma(`${check}(1)`, { simple: true }));
    return verdict === 'ok' ? undefined : verdict.replaceAll('\n', ' ');
  } finally {
    database.close();
  }
}
