import { codeOf } from '../../../platform/database/faults.js';
import type { Sql } from '../../../platform/database/sql.js';
import { TRIAL_TABLE as TABLE } from './store.js';

const DROP = `DROP TABLE IF EXISTS ${TABLE}`;

/** What the migrations and the loading do, by the privilege that each needs. DROP is first, so that nothing stays behind. */
const TRIALS = {
  DROP,
  CREATE: `CREATE TABLE ${TABLE} (id int PRIMARY KEY, parent int)`,
  INDEX: `CREATE INDEX ${TABLE}_parent ON ${TABLE} (parent)`,
  'ALTER, INSERT, REFERENCES': `ALTER TABLE ${TABLE} ADD FOREIGN KEY (parent) REFERENCES ${TABLE} (id)`,
  INSERT: `INSERT INTO ${TABLE} (id) VALUES (1)`,
  SELECT: `SELECT id FROM ${TABLE}`,
  UPDATE: `UPDATE ${TABLE} SET id = 2`,
  DELETE: `DELETE FROM ${TABLE}`,
  TRIGGER: `CREATE TRIGGER ${TABLE} BEFORE UPDATE ON ${TABLE} FOR EACH ROW SET NEW.id = OLD.id`,
};

/**
 * Throws unless IRDB's tables could be made and filled. It tries each thing on a table of its own, since roles,
 * wildcards and the binary log make the answer hard to read from the grants.
 */
export async function requirePrivileges(sql: Sql): Promise<void> {
  for (const [privileges, statement] of Object.entries(TRIALS)) {
    try {
      await sql.run(statement);
    } catch (error) {
      await sql.run(DROP).catch(() => undefined);
      throw explained(error, privileges);
    }
  }
  await sql.run(DROP);
}

function explained(error: unknown, privileges: string): unknown {
  const refusal = (cause: string): Error =>
    new Error(`Nothing was changed, since ${cause}`, { cause: error });
  if (codeOf(error) === 'ER_BINLOG_CREATE_ROUTINE_NEED_SUPER') {
    return refusal(
      'the server refuses to create triggers while its binary log is on. ' +
        'Set log_bin_trust_function_creators=1 on the server, and run this again.',
    );
  }
  return codeOf(error).endsWith('ACCESS_DENIED_ERROR')
    ? refusal(
        `the MySQL user lacks a privilege. GRANT ${privileges} on the database to it, or ALL, and run this again.`,
      )
    : error;
}
