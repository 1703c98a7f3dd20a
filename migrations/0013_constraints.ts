import type { Knex } from 'knex';
import { createTable, isSqlite } from './tables.js';

const CATEGORIES = "event_category IN ('auth', 'config', 'reputation')";
/** Any other word in a hand-written mapping has always given no role. */
const ROLES = "role IN ('none', 'viewer', 'operator', 'admin')";

/** On MySQL every step can run again. None makes a trigger, which a server with a binary log may refuse. */
export async function up(knex: Knex): Promise<void> {
  await refuseForeignCategory(knex);
  await (isSqlite(knex) ? knex.transaction(change) : change(knex));
}

async function change(knex: Knex): Promise<void> {
  await addCheck(knex, 'audit_log', 'audit_log_event_category', CATEGORIES);

  await (isSqlite(knex)
    ? rebuildMappings(knex)
    : knex.raw(
        'ALTER TABLE oidc_role_mappings MODIFY created_at bigint NOT NULL DEFAULT (UNIX_TIMESTAMP() * 1000)',
      ));
  await knex.raw(`UPDATE oidc_role_mappings SET role = 'none' WHERE NOT (${ROLES})`);
  await addCheck(knex, 'oidc_role_mappings', 'oidc_role_mappings_role', ROLES);

  await addChainHead(knex);
}

/** Such a row is not corrected here: a change to the audit log is for a person to make. */
async function refuseForeignCategory(knex: Knex): Promise<void> {
  const row = await knex<{ id: number }>('audit_log').whereRaw(`NOT (${CATEGORIES})`).first('id');
  if (!row) return;
  throw new Error(
    `Row ${row.id} of audit_log has an event_category that IRDB never writes, so somebody added or changed it. ` +
      'Restore a backup, or set it to auth, config or reputation: drop the trigger audit_log_no_update for that, ' +
      'and create it again afterwards.',
  );
}

/** SQLite can do this in place since 3.53, so the table keeps its triggers, its index and its last id. */
async function addCheck(knex: Knex, table: string, name: string, condition: string): Promise<void> {
  if (!isSqlite(knex)) {
    const constraints = knex('information_schema.table_constraints').whereRaw(
      'constraint_schema = DATABASE()',
    );
    if (await constraints.where({ constraint_name: name }).first('constraint_name')) return;
  }
  await knex.raw(`ALTER TABLE ${table} ADD CONSTRAINT ${name} CHECK (${condition})`);
}

/** SQLite cannot give a column a default afterwards. */
async function rebuildMappings(knex: Knex): Promise<void> {
  await knex.raw('ALTER TABLE oidc_role_mappings RENAME TO old_mappings');
  await knex.raw('DROP INDEX oidc_role_mappings_group_id_unique');
  await createTable(knex, 'oidc_role_mappings', (table) => {
    table.increments('id');
    table.string('group_id', 255).notNullable().unique();
    table.string('role', 16).notNullable();
    // Not unixepoch(), which an operator's older sqlite3 lacks.
    table.bigInteger('created_at').notNullable().defaultTo(knex.raw("(strftime('%s', 'now') * 1000)"));
  });
  // The id of a deleted mapping must not be given out again.
  await knex.raw("UPDATE sqlite_sequence SET name = 'oidc_role_mappings' WHERE name = 'old_mappings'");
  await knex.raw('INSERT INTO oidc_role_mappings SELECT id, group_id, role, created_at FROM old_mappings');
  await knex.raw('DROP TABLE old_mappings');
}

/** A second copy of the newest seal, by which the loss of seals shows. */
async function addChainHead(knex: Knex): Promise<void> {
  const columns = {
    last_seal_id: 'bigint NOT NULL DEFAULT 0',
    last_seal_hash: isSqlite(knex) ? 'blob' : 'binary(32)',
  };
  for (const [name, type] of Object.entries(columns)) {
    if (!(await knex.schema.hasColumn('sequences', name)))
      await knex.raw(`ALTER TABLE sequences ADD COLUMN ${name} ${type}`);
  }
  const seal = await knex<{ id: number; hash: Buffer }>('audit_seals').orderBy('id', 'desc').first();
  if (seal)
    await knex('sequences')
      .where({ last_seal_id: 0 })
      .update({ last_seal_id: seal.id, last_seal_hash: seal.hash });
}
