import { readFileSync } from 'node:fs';
import { withDatabase } from '#src/app/host.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { spawnServer, spawnSite } from '../test/support/cli.js';
import { eventually } from '../test/support/http.js';
import { newInstallation } from '../test/support/installation.js';
import { address, addresses, call, callAll } from './traffic.js';

const BATCH = 1000;

/** A real `irdb serve` on an empty database, with default settings but for the rate limit. */
export async function startIrdb({ mysqlUrl = null } = {}) {
  const env = { ...(await newInstallation({ mysqlUrl })), LOG_LEVEL: 'info' };
  const site = await spawnSite(env);
  const reporter = await site.addReporter();
  const consumer = await site.addConsumer();
  const request = (token, path, body) => ({
    url: site.url,
    path,
    headers: { Authorization: `Bearer ${token}`, ...(body && { 'Content-Type': 'application/json' }) },
    body: body && JSON.stringify(body),
  });

  const irdb = {
    site,
    reporter,
    consumer,
    report: (ip = '@IP@', category = 'brute_force') =>
      request(reporter.token, '/api/v1/report', { ip, category }),
    pull: (path = '/api/v1/blocklist') => request(consumer.token, path),
    admin: (path, body) => request(site.adminToken, `/api/v1/admin/${path}`, body),
    asBouncer: (path) => ({ url: site.url, path, headers: { 'X-Api-Key': consumer.token } }),

    *batches(start, count, { token } = reporter) {
      for (let offset = 0; offset < count; offset += BATCH) {
        const reports = addresses(start + offset, BATCH).map((ip) => ({ ip, category: 'brute_force' }));
        yield request(token, '/api/v1/reports', { reports });
      }
    },

    async fill(start, count, by) {
      await callAll(irdb.batches(start, count, by));
      await irdb.listed(address(start + count - 1));
    },

    listed: (ip) =>
      eventually(() => consumer.get(`/api/v1/check?ip=${ip}`).expect(200, { ip, listed: true })),

    async listSize() {
      return Number((await call({ ...irdb.pull(), method: 'HEAD' })).headers['x-blocklist-count']);
    },

    scalar: (sql) => withDatabase(readSettings(env), (db) => db.sql.scalar(sql)),

    run: (sql) => withDatabase(readSettings(env), (db) => db.transaction((tx) => tx.sql.run(sql))),

    /** `VmRSS` is the resident memory, and `VmHWM` its peak. */
    megabytes(field) {
      const status = readFileSync(`/proc/${site.server.child.pid}/status`, 'utf8');
      return (new RegExp(`${field}:\\s*(\\d+)`).exec(status)[1] * 1024) / 1e6;
    },

    stop: () => site.server.stop(),

    async start() {
      site.server = await spawnServer(env);
      site.url = site.server.url;
    },
  };
  return irdb;
}
