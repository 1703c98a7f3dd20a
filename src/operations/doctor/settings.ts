import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { kindOfToken } from '../../access/tokens/token-format.js';
import { USER_PASSWORDS_FOLDER } from '../../platform/local-users.js';
import { checkHash } from '../../platform/password-hash.js';
import { SettingsError, readEnvFile } from '../../platform/settings/env-file.js';
import { PROXY_FORM, parseProxy } from '../../platform/settings/proxy.js';
import { type Environment, type Settings, readSettings } from '../../platform/settings/settings.js';
import { type Finding, fail, ok, warn } from './finding.js';

const MAKE_TOKEN = 'Make one with: openssl rand -hex 32';
const MIN_TOKEN_LENGTH = 24;
/** Names in `.env` that are not server settings: the remote commands and Docker Compose read them. */
const OTHER_NAMES = /^(IRDB_(URL|TOKEN)|BROWSER|COMPOSE_\w+)$/;

/** The result has findings, but no settings, if those cannot be read. */
export function checkSettings(
  environment: Environment,
  envFile: string,
): { settings?: Settings; findings: Finding[] } {
  let written: Environment, settings: Settings;
  try {
    written = readEnvFile(envFile);
    settings = readSettings({ ...written, ...environment });
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    return {
      findings: [fail(error.message, 'Correct it in the environment or in .env. The other checks need it.')],
    };
  }
  const findings = [
    ...strayNames(written, environment, settings),
    ...secrets(settings),
    ...combinations(settings),
  ];
  return { settings, findings: findings.length > 0 ? findings : [ok('The settings are valid.')] };
}

function* strayNames(written: Environment, environment: Environment, settings: Settings): Generator<Finding> {
  for (const [name, value] of Object.entries(written)) {
    if (!(name in settings) && !OTHER_NAMES.test(name)) {
      yield warn(`.env sets ${name}, which IRDB does not read.`, 'Compare its spelling with .env.example.');
    } else if ((environment[name] ?? value) !== value) {
      yield warn(`${name} in .env has no effect: the environment sets it too.`, 'Remove one of the two.');
    }
  }
}

function* secrets(settings: Settings): Generator<Finding> {
  for (const name of ['METRICS_TOKEN', 'INTERNAL_JOB_TOKEN', 'IRDB_BOOTSTRAP_TOKEN'] as const) {
    if ((settings[name]?.length ?? Infinity) < MIN_TOKEN_LENGTH)
      yield warn(`${name} is short enough to guess.`, MAKE_TOKEN);
  }
  for (const name of ['METRICS_TOKEN', 'INTERNAL_JOB_TOKEN'] as const) {
    if (/[^!-~]/.test(settings[name] ?? ''))
      yield fail(`${name} has characters that a bearer token cannot.`, MAKE_TOKEN);
  }
  if (settings.UI_SERVICE_TOKEN !== undefined && kindOfToken(settings.UI_SERVICE_TOKEN) !== 'service') {
    yield fail('UI_SERVICE_TOKEN is not 32 to 128 hex digits.', MAKE_TOKEN);
  }
  try {
    if (settings.LOCAL_ADMIN_ENABLED && settings.LOCAL_ADMIN_PASSWORD_HASH)
      checkHash(settings.LOCAL_ADMIN_PASSWORD_HASH);
  } catch {
    yield fail(
      'LOCAL_ADMIN_PASSWORD_HASH is not a whole Argon2id hash.',
      'Make one with `irdb auth:hash-password`, and put it in single quotes.',
    );
  }
}

function* combinations(settings: Settings): Generator<Finding> {
  if (settings.API_PORT === settings.UI_PORT && settings.API_PORT !== 0) {
    yield fail('API_PORT and UI_PORT are the same.', 'Give each a port of its own.');
  }
  if (settings.DB_DRIVER === 'sqlite' && settings.DB_MYSQL_URL !== undefined) {
    yield warn('DB_MYSQL_URL is set, but SQLite is in use.', 'Set DB_DRIVER=mysql, or remove DB_MYSQL_URL.');
  }
  if (settings.UI_ORIGIN?.startsWith('https:') && settings.TRUSTED_PROXIES.ranges.length === 0) {
    yield warn(
      'UI_ORIGIN is https, so there is a proxy, but none is trusted: all clients look like one address.',
      "Set TRUSTED_PROXIES to the proxy's address.",
    );
  }
  for (const name of ['HTTPS_PROXY', 'HTTP_PROXY'] as const) {
    if (settings[name] !== undefined && !parseProxy(settings[name]))
      yield warn(`Feeds cannot be fetched through ${name}.`, `Write it as ${PROXY_FORM}.`);
  }
  const hasOpenSignUp = URL.parse(settings.OIDC_ISSUER ?? '')?.hostname === 'accounts.google.com';
  if (
    hasOpenSignUp &&
    settings.OIDC_DEFAULT_ROLE !== 'none' &&
    settings.OIDC_ALLOWED_EMAIL_DOMAINS.length === 0
  ) {
    yield warn(
      'OIDC_DEFAULT_ROLE may go to anybody with a Google account.',
      'Set OIDC_ALLOWED_EMAIL_DOMAINS.',
    );
  }
  const hasLocalUsers = existsSync(join(settings.DATA_DIR, USER_PASSWORDS_FOLDER));
  if (!settings.LOCAL_ADMIN_ENABLED && !settings.OIDC_ENABLED && !hasLocalUsers) {
    yield warn('Nobody can sign in to the UI.', 'Set LOCAL_ADMIN_ENABLED or OIDC_ENABLED to true.');
  }
}
