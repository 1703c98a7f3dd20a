import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startServer } from '../../app/server.js';
import { createLogger } from '../../platform/logging/logger.js';
import { hashPassword } from '../../platform/password-hash.js';
import { type Environment, readSettings } from '../../platform/settings/settings.js';
import { MINUTE } from '../../platform/time/clock.js';
import { PeriodicTask } from '../../platform/time/periodic-task.js';
import { startUi } from '../../ui/server.js';
import { RewoundClock, seed } from './seed.js';

export interface RunningDemo {
  apiUrl: string;
  uiUrl: string;
  password: string;
  /** Also deletes everything. */
  stop(): Promise<void>;
}

/** Of the settings, it takes only where to listen: it must never touch a real database, Redis or provider. */
export async function startDemo(environment: Environment): Promise<RunningDemo> {
  const { BIND_ADDRESS, API_PORT, UI_PORT, LOG_LEVEL = 'warn' } = environment;
  const password = randomBytes(9).toString('base64url');
  const LOCAL_ADMIN_PASSWORD_HASH = await hashPassword(password);
  const DATA_DIR = mkdtempSync(join(tmpdir(), 'irdb-demo-'));
  const closers: (() => unknown)[] = [() => rmSync(DATA_DIR, { recursive: true, force: true })];
  async function stop(): Promise<void> {
    for (const close of closers.splice(0).reverse()) await close();
  }

  try {
    const settings = readSettings({
      BIND_ADDRESS,
      API_PORT,
      UI_PORT,
      LOG_LEVEL,
      DATA_DIR,
      LOCAL_ADMIN_PASSWORD_HASH,
    });
    const log = createLogger(settings.LOG_LEVEL);
    const clock = new RewoundClock();
    const server = await startServer({ settings, log, clock });
    closers.push(() => server.stop());
    const serviceToken = server.services.credentials.issueProcessToken();
    const ui = await startUi({ settings, log, apiUrl: server.url, serviceToken });
    closers.push(() => ui.stop());
    const heartbeats = new PeriodicTask(
      "The demo's heartbeat",
      MINUTE,
      await seed(server.url, serviceToken, clock),
      log,
    );
    heartbeats.start();
    closers.push(() => heartbeats.stop());
    return { apiUrl: server.url, uiUrl: ui.url, password, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
