import type { Knex } from 'knex';
import { createTable, isSqlite } from './tables.js';

interface Token {
  id: number;
  kind: string;
  maker_kind: string;
  maker_token_id: number | null;
  user_id: number | null;
  successor_id: number | null;
}

type Maker = Pick<Token, 'maker_kind' | 'maker_token_id' | 'user_id'>;

interface Creation {
  subject_id: string;
  actor_kind: string;
  actor_id: number | null;
}

const BUILT_IN_ROLES = [
  { id: 'viewer', name: 'Viewer', description: 'Looks up addresses, lists and the audit log.' },
  { id: 'operator', name: 'Operator', description: 'A viewer who also blocks, allows and forgives.' },
  { id: 'admin', name: 'Admin', description: 'Does everything.' },
  { id: 'auditor', name: 'Auditor', description: 'Reads and exports the audit log, and nothing else.' },
];

/** On MySQL every step can run again: each statement makes one change, and rows are inserted with their keys. */
export async function up(knex: Knex): Promise<void> {
  await (isSqlite(knex) ? knex.transaction(change) : change(knex));
}

async function change(knex: Knex): Promise<void> {
  await knex.raw("ALTER TABLE api_tokens ADD COLUMN maker_kind varchar(16) NOT NULL DEFAULT 'unknown'");
  await recordMakers(knex);

  await knex.raw('ALTER TABLE users ADD COLUMN username varchar(100)');
  await knex.raw('CREATE UNIQUE INDEX users_username_unique ON users (username)');
  await knex.raw('ALTER TABLE users ADD COLUMN has_signed_in boolean NOT NULL DEFAULT 1');
  await knex.raw('ALTER TABLE users ADD COLUMN awaits_password boolean NOT NULL DEFAULT 0');
  await knex.raw('ALTER TABLE users ADD COLUMN session_epoch integer NOT NULL DEFAULT 0');
  await createTable(knex, 'password_links', (table) => {
    table.string('token_hash', 64).notNullable().primary();
    table.integer('user_id').unsigned().notNullable().unique();
    table.integer('maker_token_id').unsigned();
    table.integer('maker_user_id').unsigned();
    table.bigInteger('expires_at').notNullable();
    table.bigInteger('created_at').notNullable();
  });

  await knex.raw('ALTER TABLE roles ADD COLUMN updated_at bigint NOT NULL DEFAULT 0');
  await stampRoles(knex);
}

/** Release 0.1.0 stored the makers of admin tokens. Those of reporter and consumer tokens are in the audit log. */
async function recordMakers(knex: Knex): Promise<void> {
  const rows = await knex<Token>('api_tokens').orderBy('id');
  const tokens = new Map(rows.map((token) => [token.id, token]));
  const creations = await auditRows(knex).where({ action: 'token.created' }).select<Creation[]>();
  const creationOf = new Map(creations.map((creation) => [Number(creation.subject_id), creation]));
  const inherited = new Map<number, Maker>();

  function makerOf({ id, kind, maker_token_id, user_id }: Token): Maker {
    if (kind !== 'reporter' && kind !== 'consumer') {
      const maker_kind = maker_token_id ? 'admin-token' : user_id ? 'user' : 'system';
      return { maker_kind, maker_token_id, user_id };
    }
    const { actor_kind = 'unknown', actor_id = null } = creationOf.get(id) ?? {};
    if (actor_kind !== 'admin-token')
      return { maker_kind: actor_kind, maker_token_id: null, user_id: actor_id };
    return {
      maker_kind: actor_kind,
      maker_token_id: actor_id,
      user_id: tokens.get(actor_id!)?.user_id ?? null,
    };
  }

  for (const token of rows) {
    const maker = inherited.get(token.id) ?? makerOf(token);
    if (token.successor_id && token.kind !== 'admin') inherited.set(token.successor_id, maker);
    await knex('api_tokens').where({ id: token.id }).update(maker);
  }
}

/** Built-in roles get rows, for their times. What they hold still follows the contract. */
async function stampRoles(knex: Knex): Promise<void> {
  const oldest = await knex('audit_log')
    .orderBy('id')
    .first<{ created_at: number } | undefined>('created_at');
  const created_at = oldest?.created_at ?? Date.now();
  await knex('roles').insert(BUILT_IN_ROLES.map((role) => ({ ...role, created_at })));
  await knex.raw('UPDATE roles SET updated_at = created_at');
  const edits = await auditRows(knex)
    .where({ subject_type: 'role' })
    .groupBy('subject_id')
    .select('subject_id')
    .max<{ subject_id: string; at: number }[]>({ at: 'created_at' });
  for (const { subject_id, at } of edits)
    await knex('roles').where({ id: subject_id }).update({ updated_at: at });
}

/** With the condition of the index `audit_log_notable`, so that millions of routine rows are not read. */
function auditRows(knex: Knex): Knex.QueryBuilder {
  return knex('audit_log').whereRaw("action <> 'reports.received' AND action <> 'blocklist.pulled'");
}
