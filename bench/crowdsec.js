import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Sqlite from 'better-sqlite3';
import { stringify } from 'yaml';
import { cleanUp, scratchDir } from '../test/support/cleanup.js';
import { eventually } from '../test/support/http.js';
import { freePort } from '../test/support/servers.js';
import { addresses, call } from './traffic.js';

const PACKAGE = fileURLToPath(new URL('../.cache/bench-crowdsec', import.meta.url));
const BATCH = 1000;
/** CrowdSec logs a warning for each request whose agent is not name/version. */
const AGENT = { 'User-Agent': 'irdb-bench/1' };

/** Unpacked and not installed: the package's scripts would start a service and register with CrowdSec's own API. */
export function crowdsecVersion() {
  if (!existsSync(join(PACKAGE, 'usr/bin/crowdsec'))) {
    mkdirSync(PACKAGE, { recursive: true });
    execFileSync('sh', ['-c', 'apt-get -qq download crowdsec && dpkg -x crowdsec_*.deb .'], {
      cwd: PACKAGE,
      stdio: 'pipe',
    });
  }
  return readdirSync(PACKAGE)
    .find((file) => file.endsWith('.deb'))
    .split('_')[1];
}

/** The Local API alone, at its fastest: WAL, one connection, no access log, and no link to the outside. */
function configuration(dir, port) {
  const shipped = (file) => join(PACKAGE, 'etc/crowdsec', file);
  const folders = Object.fromEntries(
    ['config', 'data', 'hub', 'notification', 'plugin'].map((name) => [`${name}_dir`, dir]),
  );
  return {
    common: { log_media: 'file', log_level: 'error', log_dir: dir, working_dir: dir },
    config_paths: {
      ...folders,
      notification_dir: join(dir, 'none'),
      index_path: join(dir, 'index.json'),
      simulation_path: shipped('simulation.yaml'),
    },
    db_config: {
      type: 'sqlite',
      db_path: join(dir, 'crowdsec.db'),
      use_wal: true,
      max_open_conns: 1,
      log_level: 'error',
      flush: { max_items: 1e7, max_age: '7d' },
    },
    api: {
      client: { credentials_path: join(dir, 'credentials.yaml') },
      server: {
        listen_uri: `127.0.0.1:${port}`,
        log_level: 'error',
        profiles_path: shipped('profiles.yaml'),
        console_path: join(dir, 'console.yaml'),
      },
    },
    prometheus: { enabled: false },
  };
}

/** The least that the Local API takes to ban these addresses. One alert for all is its fastest way to take a batch. */
function alert(ips) {
  const now = new Date().toISOString();
  const scenario = 'irdb/brute-force';
  return {
    scenario,
    scenario_hash: '',
    scenario_version: '',
    message: '',
    events_count: 1,
    events: [],
    start_at: now,
    stop_at: now,
    capacity: 0,
    leakspeed: '0',
    simulated: false,
    source: { scope: 'Ip', value: ips[0], ip: ips[0] },
    decisions: ips.map((value) => ({
      type: 'ban',
      scope: 'Ip',
      value,
      duration: '4h',
      origin: 'crowdsec',
      scenario,
    })),
  };
}

export async function startCrowdsec() {
  crowdsecVersion();
  const dir = scratchDir();
  const port = await freePort();
  const secret = randomBytes(16).toString('hex');
  const url = `http://127.0.0.1:${port}`;
  const config = join(dir, 'config.yaml');
  writeFileSync(config, stringify(configuration(dir, port)));
  writeFileSync(join(dir, 'index.json'), '{}');
  const cscli = (...args) =>
    execFileSync(join(PACKAGE, 'usr/bin/cscli'), ['-c', config, ...args], { stdio: 'pipe' });
  cscli(
    'machines',
    'add',
    'reporter',
    '--password',
    secret,
    '--url',
    url,
    '-f',
    join(dir, 'credentials.yaml'),
  );
  cscli('bouncers', 'add', 'firewall', '-k', secret);

  const child = spawn(join(PACKAGE, 'usr/bin/crowdsec'), ['-c', config, '-no-cs', '-no-capi'], {
    stdio: 'ignore',
  });
  const exited = once(child, 'exit');
  const stop = () => (child.kill('SIGKILL'), exited);
  cleanUp(stop);
  const post = (path, body, headers) => ({
    url,
    path,
    headers: { ...AGENT, 'Content-Type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });
  const login = await eventually(() =>
    call(post('/v1/watchers/login', { machine_id: 'reporter', password: secret })),
  );
  const alerts = (ips) => post('/v1/alerts', [alert(ips)], { Authorization: `Bearer ${login.json().token}` });

  return {
    stop,
    report: () => alerts(['@IP@']),
    asBouncer: (path) => ({ url, path, headers: { ...AGENT, 'X-Api-Key': secret } }),
    *batches(start, count) {
      for (let offset = 0; offset < count; offset += BATCH) yield alerts(addresses(start + offset, BATCH));
    },
    decisions() {
      const db = new Sqlite(join(dir, 'crowdsec.db'), { readonly: true });
      cleanUp(() => db.close());
      return db.prepare('SELECT COUNT(*) FROM decisions').pluck().get();
    },
  };
}
