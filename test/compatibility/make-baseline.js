// `npm run baseline`: records what this release promises, under its version. It needs a MySQL server.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { verifyChain } from '#src/api/audit/verify.js';
import { runCleanUps } from '../support/cleanup.js';
import { contract } from '../support/conformance.js';
import { SYSTEM_MYSQL_URL } from '../support/servers.js';
import { BASELINES } from './baselines.js';
import { dump } from './dumps.js';
import { useEveryFeature } from './every-feature.js';
import { answerTo, openDump } from './opening.js';
import { currentCommands, currentSettings } from './surface.js';

const ADMIN = '/api/v1/admin';
/** These hold rows only while some work is under way. */
const TRANSIENT_TABLES = ['changes', 'rescores', 'retention_passes'];
const RESOURCES = [
  'reporters',
  'consumers',
  'tokens',
  'categories',
  'policies',
  'manual-blocks',
  'allowlist',
  'feeds',
  'users',
  'oidc-role-mappings',
  'audit-log',
  'ips',
];
const ADDRESSES = ['192.0.2.1', '192.0.2.7', '192.0.2.11', '192.0.2.15', '2001:db8:1::1'];

/** Each read as the name of a token and a path. */
function* reads(tokens) {
  for (const name of Object.keys(tokens).filter((name) => name.startsWith('consumer'))) {
    for (const format of ['text', 'json']) yield [name, `/api/v1/blocklist?format=${format}`];
  }
  for (const name of ['scoped', 'revoked', 'user', 'app']) yield [name, `${ADMIN}/me`];
  for (const name of ['scoped', 'user']) yield [name, `${ADMIN}/reporters`];
  yield ['user', '/api/v1/apps'];
  yield ['service', '/api/v1/auth/users/1'];
  for (const path of ['bootstrap', 'keys', 'roles/web-team']) yield ['admin', `/api/v1/auth/${path}`];
  for (const resource of RESOURCES) yield ['admin', `${ADMIN}/${resource}?page_size=500`];
  for (const ip of ADDRESSES)
    for (const part of ['', '/reports']) yield ['admin', `${ADMIN}/ips/${ip}${part}`];
  for (const path of ['reporters/3/retractions', 'jobs/status', 'stats/dashboard'])
    yield ['admin', `${ADMIN}/${path}`];
}

/** Leaves out what a later release may change: a count of records, and the words of its own. */
function promised(path, answer) {
  const isFree = (key) =>
    key === 'total' ||
    key === 'message' ||
    (path.includes('/jobs/') && /^(description|interval_seconds|next_run_at)$/.test(key));
  return JSON.parse(JSON.stringify(answer, (key, value) => (isFree(key) ? undefined : value)));
}

async function recordDatabase(mysqlUrl) {
  const { app, tokens, carryOn } = await useEveryFeature(mysqlUrl);
  // Reading is recorded too, as a last use or a pull. After this, the same reads at the same moment change nothing.
  for (const [name, path] of reads(tokens)) await answerTo(app, tokens[name], path);
  await app.stop();
  const sql = await dump(app.env);
  const time = app.clock.now();

  const opened = await openDump(sql, time, mysqlUrl);
  const empty = Object.keys(opened.rows).filter(
    (table) => opened.rows[table] === 0 && !TRANSIENT_TABLES.includes(table),
  );
  if (empty.length > 0)
    throw new Error(`Nothing is stored in ${empty.join(', ')}. Use the feature in every-feature.js.`);
  const auditHead = (await verifyChain(opened.db)).head;
  const answers = [];
  for (const [token, path] of reads(tokens)) {
    const answer = promised(path, await answerTo(opened, tokens[token], path));
    if (answer.status >= 400 && token !== 'revoked')
      throw new Error(`${path} answered ${token} with ${answer.status}`);
    answers.push({ token, path, ...answer });
  }
  return { sql, record: { time, tokens, auditHead, ...carryOn, answers } };
}

/** An entry a line, so that the files are small and still make a readable diff. */
function toJson(object) {
  const lines = (items) => `[\n${items.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`;
  const entries = Object.entries(object).map(
    ([key, value]) => `  "${key}": ${Array.isArray(value) ? lines(value) : JSON.stringify(value)}`,
  );
  return `{\n${entries.join(',\n')}\n}\n`;
}

const { values: options } = parseArgs({ options: { replace: { type: 'boolean' } } });
const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const folder = new URL(`${version}/`, BASELINES);
if (existsSync(folder) && !options.replace) {
  console.error(
    `${version} has a baseline. If it is not released yet, replace it: npm run baseline -- --replace`,
  );
  process.exit(1);
}

try {
  const files = {
    'openapi.yaml': contract.text,
    'commands.json': toJson(await currentCommands()),
    'settings.json': toJson(currentSettings()),
  };
  for (const [engine, mysqlUrl] of [
    ['sqlite', null],
    ['mysql', SYSTEM_MYSQL_URL],
  ]) {
    const { sql, record } = await recordDatabase(mysqlUrl);
    Object.assign(files, { [`${engine}.sql`]: sql, [`${engine}.json`]: toJson(record) });
  }
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(new URL(name, folder), text);
  console.log(`Wrote the baseline of ${version}.`);
} finally {
  await runCleanUps();
}
