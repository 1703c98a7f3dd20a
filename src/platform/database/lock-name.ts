import { createHash } from 'node:crypto';
import type { Knex } from 'knex';
import { DATABASE_WAIT_MS } from './connection.js';

/**
 * MySQL's named locks span the server and hold 64 characters, so a name carries a hash of its database's. Every
 * release must come to the same names. MySQL 9.6 has no MD5(), and may spell the database otherwise than the URL does.
 */
export async function lockName(knex: Knex, purpose: 'migrate' | 'serve'): Promise<string> {
  const [rows] = await knex.raw<[{ name: string }[]]>('SELECT DATABASE() AS name').timeout(DATABASE_WAIT_MS);
  return `irdb-${purpose}-${createHash('md5').update(rows![0]!.name).digest('hex')}`;
}
