import { join, resolve } from 'node:path';
import { RangeSet } from '../../ip/range-set.js';
import { SettingsError, readEnvFile } from './env-file.js';
import { parseMysqlUrl } from './mysql-url.js';
import { proxyText } from './proxy.js';
import {
  type Parse,
  domains,
  flag,
  host,
  list,
  networks,
  oneOf,
  origin,
  positiveNumber,
  text,
  url,
  wholeNumber,
} from './values.js';

export type Environment = Readonly<Record<string, string | undefined>>;

const port = wholeNumber(0, 65535);
const web = url('http', 'https');
const seconds = wholeNumber(1, 10 * 365 * 86400);
const days = positiveNumber(36500);
const clientAuthMethod = oneOf('auto', 'client_secret_basic', 'client_secret_post', 'none');

/** The process's environment, over the `.env` of the working directory. */
export function loadEnvironment(): Environment {
  return { ...readEnvFile(resolve('.env')), ...process.env };
}

/** Every setting under its own name, checked. An empty value counts as unset. */
// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- `Settings` is inferred from this
export function readSettings(environment: Environment) {
  function read<Value>(name: string, parse: Parse<Value>): Value | undefined {
    const value = environment[name]?.trim();
    try {
      return value ? parse(value) : undefined;
    } catch (error) {
      throw new SettingsError(`${name} ${(error as Error).message}`);
    }
  }

  /** The proxy variables are as often in lower case, which wins, as it does in curl. */
  function readEitherCase<Value>(name: string, parse: Parse<Value>): Value | undefined {
    return read(name.toLowerCase(), parse) ?? read(name, parse);
  }

  const dataDir = resolve(read('DATA_DIR', text) ?? 'data');
  const oidcEnabled = read('OIDC_ENABLED', flag) ?? false;
  const settings = {
    BIND_ADDRESS: read('BIND_ADDRESS', host) ?? '127.0.0.1',
    API_PORT: read('API_PORT', port) ?? 8081,
    UI_PORT: read('UI_PORT', port) ?? 8080,
    DATA_DIR: dataDir,
    LOG_LEVEL:
      read('LOG_LEVEL', oneOf('trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent')) ?? 'info',
    TRUSTED_PROXIES: read('TRUSTED_PROXIES', networks) ?? RangeSet.of([]),

    DB_DRIVER: read('DB_DRIVER', oneOf('sqlite', 'mysql')) ?? 'sqlite',
    DB_SQLITE_PATH: resolve(read('DB_SQLITE_PATH', text) ?? join(dataDir, 'irdb.sqlite')),
    DB_MYSQL_URL: read('DB_MYSQL_URL', url('mysql', 'mariadb')),
    REDIS_URL: read('REDIS_URL', url('redis', 'rediss')),

    API_RATE_LIMIT_PER_SECOND: read('API_RATE_LIMIT_PER_SECOND', positiveNumber(1e9)) ?? 60,
    SCORE_REPORT_HARD_CUTOFF_DAYS: read('SCORE_REPORT_HARD_CUTOFF_DAYS', days) ?? 365,
    REPORT_RETENTION_DAYS: read('REPORT_RETENTION_DAYS', days),
    AUDIT_RETENTION_DAYS: read('AUDIT_RETENTION_DAYS', days),
    SCHEDULER_ENABLED: read('SCHEDULER_ENABLED', flag) ?? true,
    FEED_ALLOW_PRIVATE_URLS: read('FEED_ALLOW_PRIVATE_URLS', flag) ?? false,
    HTTPS_PROXY: readEitherCase('HTTPS_PROXY', proxyText),
    HTTP_PROXY: readEitherCase('HTTP_PROXY', proxyText),
    NO_PROXY: readEitherCase('NO_PROXY', list) ?? [],
    GEOIP_COUNTRY_DB: read('GEOIP_COUNTRY_DB', text),
    GEOIP_ASN_DB: read('GEOIP_ASN_DB', text),

    UI_SERVICE_TOKEN: read('UI_SERVICE_TOKEN', text),
    INTERNAL_JOB_TOKEN: read('INTERNAL_JOB_TOKEN', text),
    METRICS_TOKEN: read('METRICS_TOKEN', text),
    IRDB_BOOTSTRAP_TOKEN: read('IRDB_BOOTSTRAP_TOKEN', text),

    UI_ORIGIN: read('UI_ORIGIN', origin),
    API_BASE_URL: read('API_BASE_URL', web),
    LOCAL_ADMIN_ENABLED: read('LOCAL_ADMIN_ENABLED', flag) ?? !oidcEnabled,
    LOCAL_ADMIN_USERNAME: read('LOCAL_ADMIN_USERNAME', text) ?? 'admin',
    LOCAL_ADMIN_PASSWORD_HASH: read('LOCAL_ADMIN_PASSWORD_HASH', text),
    SESSION_IDLE_SECONDS: read('SESSION_IDLE_SECONDS', seconds) ?? 8 * 3600,
    SESSION_ABSOLUTE_SECONDS: read('SESSION_ABSOLUTE_SECONDS', seconds) ?? 24 * 3600,

    OIDC_ENABLED: oidcEnabled,
    OIDC_ISSUER: read('OIDC_ISSUER', web),
    OIDC_CLIENT_ID: read('OIDC_CLIENT_ID', text),
    OIDC_CLIENT_SECRET: read('OIDC_CLIENT_SECRET', text),
    OIDC_CLIENT_AUTH_METHOD: read('OIDC_CLIENT_AUTH_METHOD', clientAuthMethod) ?? 'auto',
    OIDC_REDIRECT_URI: read('OIDC_REDIRECT_URI', web),
    OIDC_SCOPES: read('OIDC_SCOPES', list),
    OIDC_GROUPS_CLAIM: read('OIDC_GROUPS_CLAIM', text) ?? 'groups',
    OIDC_DEFAULT_ROLE: read('OIDC_DEFAULT_ROLE', oneOf('none', 'viewer', 'operator', 'admin')) ?? 'none',
    OIDC_ALLOWED_EMAIL_DOMAINS: read('OIDC_ALLOWED_EMAIL_DOMAINS', domains) ?? [],
    OIDC_API_AUDIENCE: read('OIDC_API_AUDIENCE', text),
    OAUTH_REDIRECT_URIS: read('OAUTH_REDIRECT_URIS', list) ?? [],
    OAUTH_CALLBACK_URL: read('OAUTH_CALLBACK_URL', web),
    OAUTH_LOGIN_SECONDS: read('OAUTH_LOGIN_SECONDS', seconds) ?? 7 * 86400,
  };

  if (settings.DB_DRIVER === 'mysql' && !read('DB_MYSQL_URL', parseMysqlUrl)) {
    throw new SettingsError(
      'DB_MYSQL_URL must be set when DB_DRIVER is mysql: mysql://user:password@host/irdb',
    );
  }
  const sendsSecret = settings.OIDC_CLIENT_AUTH_METHOD.startsWith('client_secret');
  if (oidcEnabled && sendsSecret && settings.OIDC_CLIENT_SECRET === undefined) {
    throw new SettingsError('OIDC_CLIENT_SECRET must be set for this OIDC_CLIENT_AUTH_METHOD');
  }
  if ((settings.REPORT_RETENTION_DAYS ?? Infinity) < settings.SCORE_REPORT_HARD_CUTOFF_DAYS) {
    throw new SettingsError('REPORT_RETENTION_DAYS must not be below SCORE_REPORT_HARD_CUTOFF_DAYS');
  }
  return settings;
}

export type Settings = Readonly<ReturnType<typeof readSettings>>;
