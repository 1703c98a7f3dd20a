import { readFileSync, readdirSync } from 'node:fs';
import { expect } from 'chai';

const ROOT = new URL('../../', import.meta.url);

/** By folder of src/, the tables whose SQL it holds. docs/architecture.md has the rule. */
const OWNERS = {
  'platform/database': 'sequences changes retention_passes',
  'api/audit': 'audit_log audit_seals',
  reputation: `reporters categories addresses ip_scores rescores reports report_counts retractions idempotency_keys
    enrichment_progress holds new_address_counts withdrawals`,
  blocklists: 'policies consumers manual_blocks allowlist feed_chunks coverage_bounds machine_addresses',
  access: `users oidc_role_mappings api_tokens roles role_permissions user_roles token_roles permission_uses bootstrap
    oauth_families oauth_refresh_tokens oauth_logins app_requests password_links enrolment_keys`,
  feeds: 'feeds held_feed_chunks',
  insight: 'hosts stop_counts stopped_addresses',
  'compat/crowdsec': 'bouncer_ledgers bouncer_cursors',
  'operations/clock': 'clock_mark clock_jumps',
  'operations/jobs': 'job_runs',
};
const ownerOf = new Map(
  Object.entries(OWNERS).flatMap(([folder, tables]) => tables.split(/\s+/).map((table) => [table, folder])),
);

/** Where a table's name stands: in plain SQL, in Knex's builder, in `insert`, and in a `Resource`. */
const MENTIONS = [
  /\b(?:FROM|JOIN|INTO|UPDATE)\s+(\w+)/g,
  /\b(?:knex|insert|join|leftJoin|from)(?:<.*?>)?\(\s*(?:\{ \w+: )?'(\w+)/g,
  /\btable: '(\w+)'/g,
];

function sourceFiles(folder) {
  return readdirSync(new URL(folder, ROOT), { recursive: true })
    .filter((path) => /\.tsx?$/.test(path))
    .map((path) => ({
      path: path.replaceAll('\\', '/'),
      text: readFileSync(new URL(folder + path, ROOT), 'utf8'),
    }));
}

function tablesIn(text) {
  return MENTIONS.flatMap((pattern) => [...text.matchAll(pattern)].map(([, name]) => name)).filter((name) =>
    ownerOf.has(name),
  );
}

describe('table owners', () => {
  it('are named for every table that a migration creates', () => {
    const created = sourceFiles('migrations/').flatMap(({ text }) =>
      [...text.matchAll(/createTable\(\s*knex,\s*'(\w+)'/g)].map(([, table]) => table),
    );
    expect(created).to.include('reports');
    expect([...ownerOf.keys()]).to.include.members(created);
  });

  it('alone hold the SQL of their tables, backups aside', () => {
    const mentions = sourceFiles('src/')
      .filter(({ path }) => !path.startsWith('operations/backup/'))
      .flatMap(({ path, text }) => tablesIn(text).map((table) => ({ path, table })));
    expect(mentions.map(({ table }) => table)).to.include.members([...ownerOf.keys()]);
    expect(mentions.filter(({ path, table }) => !path.startsWith(`${ownerOf.get(table)}/`))).to.deep.equal(
      [],
    );
  });
});
