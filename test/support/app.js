import { startServer } from '#src/app/server.js';
import { createLogger } from '#src/platform/logging/logger.js';
import { SYSTEM } from '#src/api/principal/principal.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { cleanUp } from './cleanup.js';
import { conform, contract } from './conformance.js';
import { newInstallation } from './installation.js';
import { copyMigratedDatabase } from './migrated-database.js';
import './shared-validators.js';
import { Site } from './site.js';
import { shareWriterThreads } from './writer-threads.js';

export const SERVICE_TOKEN = '0123456789abcdef'.repeat(4);

/** Stands still until it is moved. */
export class TestClock {
  constructor(time = Date.now()) {
    this.time = time;
  }

  now() {
    return this.time;
  }

  advance(ms) {
    this.time += ms;
  }

  /** The RFC 3339 time that far from now. */
  in(ms) {
    return new Date(this.time + ms).toISOString();
  }
}

/** Can also be set, as a wrong clock is, with no time passing. */
export class SettableClock extends TestClock {
  passed = 0;

  elapsed() {
    return this.passed;
  }

  advance(ms) {
    this.time += ms;
    this.passed += ms;
  }

  jump(ms) {
    this.time += ms;
  }
}

/** A real server in this process, on a real database, with a clock that the test moves. */
class TestApp extends Site {
  constructor(server, adminToken, options) {
    super(server.url, adminToken);
    Object.assign(this, { server, options, env: options.env, clock: options.clock });
    this.service = this.as(SERVICE_TOKEN);
    cleanUp(() => this.stop(), options);
  }

  get services() {
    return this.server.services;
  }

  get db() {
    return this.services.db;
  }

  stop() {
    return this.server.stop();
  }

  /** Clients made before keep working, at the new address. */
  async restart(env) {
    await this.stop();
    this.env = { ...this.env, ...env };
    this.server = await serve({ ...this.options, env: this.env });
    this.url = this.server.url;
  }

  /** A second server on the same database and clock. */
  async replica() {
    return new TestApp(await serve({ ...this.options, env: this.env }), this.adminToken, this.options);
  }

  /** Waits until the lists show everything that is committed, however slow the machine. */
  async settled() {
    await this.services.rescorer.finish();
    await this.services.lists.follower.catchUp();
  }

  /** The dashboard's items of these kinds. */
  async attention(...kinds) {
    const { body } = await this.admin.get('/api/v1/admin/stats/dashboard').expect(200);
    return body.attention.filter(({ kind }) => kinds.includes(kind));
  }

  /** A person who signed in through OIDC with that role, and a client that acts for them. */
  async addUser(role, subject = `${role}-${Math.random().toString(36).slice(2)}`) {
    const groups = role === 'none' ? [] : [`group-of-${subject}`];
    for (const group_id of groups) await this.create('oidc-role-mappings', { group_id, role });
    const login = { subject, email: `${subject}@example.org`, display_name: subject, groups };
    const { body } = await this.service.post('/api/v1/auth/users/upsert-oidc', login).expect(200);
    return {
      id: body.user_id,
      subject,
      ...this.as(SERVICE_TOKEN, { 'X-Acting-User-Id': String(body.user_id) }),
    };
  }
}

async function serve({ env, clock, log, resolveHost }) {
  const settings = readSettings(env);
  const server = await startServer({
    settings,
    clock,
    resolveHost,
    contract,
    log: log ?? createLogger(settings.LOG_LEVEL),
    observers: [conform],
  });
  shareWriterThreads(server.services);
  return server;
}

/**
 * Starts a new installation, which ends with the test; with `keep`, for use in `before`, with the file.
 * With `admin: false` it has no admin token.
 */
export async function startApp({
  env,
  clock = new TestClock(),
  admin = true,
  log,
  resolveHost,
  ...where
} = {}) {
  const installation = await newInstallation(where);
  const options = {
    // Jobs would run whenever a test moves the clock, so only the tests that ask for the scheduler get it.
    env: { ...installation, UI_SERVICE_TOKEN: SERVICE_TOKEN, SCHEDULER_ENABLED: 'false', ...env },
    clock,
    log,
    resolveHost,
    keep: where.keep,
  };
  await copyMigratedDatabase(readSettings(options.env));
  const server = await serve(options);
  const token = admin && (await server.services.tokens.create(SYSTEM, { kind: 'admin', role: 'admin' }));
  return new TestApp(server, token?.raw_token, options);
}
