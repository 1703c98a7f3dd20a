import type { Knex } from 'knex';

/** MySQL's answers to a change of the schema that has been made before. */
const ALREADY_MADE =
  /^ER_(TABLE_EXISTS_ERROR|DUP_FIELDNAME|DUP_KEYNAME|FK_DUP_NAME|MULTIPLE_PRI_KEY|TRG_ALREADY_EXISTS|CANT_DROP_FIELD_OR_KEY|BAD_TABLE_ERROR)$/;

interface Client {
  query(connection: unknown, statement: { sql: string }): Promise<unknown>;
}

function wasDoneBefore(sql: string, { code = '', message }: NodeJS.ErrnoException): boolean {
  // MariaDB's words for a foreign key whose name is taken.
  if (code === 'ER_CANT_CREATE_TABLE') return /^alter table/i.test(sql) && message.includes('errno: 121');
  return /^insert/i.test(sql) ? code === 'ER_DUP_ENTRY' : ALREADY_MADE.test(code);
}

/**
 * MySQL cannot roll back a migration whose process died, and Knex would run it again from its first statement.
 * If Knex's lock was left behind, this makes `knex` pass over the statements that had taken effect. So a
 * migration must give the rows that it inserts their keys. The caller sees to it that nobody else is migrating.
 */
export async function resumeInterrupted(knex: Knex): Promise<void> {
  if (!(await knex.schema.hasTable('knex_migrations_lock'))) return;
  if (!(await knex('knex_migrations_lock').where({ is_locked: 1 }).first('is_locked'))) return;
  const client = knex.client as Client;
  const query = client.query.bind(client);
  client.query = (connection, statement) =>
    query(connection, statement).catch((error: NodeJS.ErrnoException) => {
      if (!wasDoneBefore(statement.sql, error)) throw error;
      return { ...statement, response: [{}, undefined] };
    });
}
