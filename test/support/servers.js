import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { cleanUp, scratchDir } from './cleanup.js';
import { eventually } from './http.js';

/** Servers that other tests use too. Never stop or flush them. */
export const SYSTEM_MYSQL_URL = process.env.TEST_SYSTEM_MYSQL_URL ?? 'mysql://root@127.0.0.1:3306';
export const SYSTEM_REDIS_URL = process.env.TEST_SYSTEM_REDIS_URL ?? 'redis://127.0.0.1:6379';

/** Debian keeps mariadbd off an ordinary user's path. */
const env = { PATH: `${process.env.PATH}:/usr/sbin` };

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A server of one test's own. It comes back on the same port, with the same files. */
class PrivateServer {
  constructor(url, [command, ...args], readyLine, options) {
    Object.assign(this, { url, command, args, readyLine });
    cleanUp(() => this.stop('SIGKILL'), options);
  }

  async start() {
    let output = '';
    this.child = spawn(this.command, this.args, { env, stdio: ['ignore', 'pipe', 'pipe'] });
    for (const stream of [this.child.stdout, this.child.stderr])
      stream.on('data', (text) => (output += text));
    this.ended = once(this.child, 'close');
    const outcome = await Promise.race([
      eventually(() => this.readyLine.exec(output)[0], 40_000).then(() => 'ready'),
      this.ended,
    ]);
    if (outcome !== 'ready') throw new Error(`${this.command} did not start:\n${output}`);
    return this;
  }

  async stop(signal = 'SIGTERM') {
    this.child.kill(signal);
    await this.ended;
  }

  /** Its connections stay open and silent, as when the network to it is cut. */
  freeze() {
    this.child.kill('SIGSTOP');
  }

  thaw() {
    this.child.kill('SIGCONT');
  }
}

/** `args` are more options for the server. */
export async function startMariadb({ args = [], ...options } = {}) {
  const dir = scratchDir(options);
  const port = await freePort();
  const common = [
    '--no-defaults',
    `--datadir=${join(dir, 'data')}`,
    `--user=${userInfo().username}`,
    '--innodb-log-file-size=8M',
    '--innodb-buffer-pool-size=32M',
  ];
  const install = [...common, '--auth-root-authentication-method=normal', '--skip-test-db'];
  await promisify(execFile)('mariadb-install-db', install, { env });
  const where = ['--bind-address=127.0.0.1', `--port=${port}`, `--socket=${join(dir, 'socket')}`];
  const command = ['mariadbd', ...common, ...where, ...args];
  return new PrivateServer(
    `mysql://root@127.0.0.1:${port}`,
    command,
    /ready for connections/,
    options,
  ).start();
}

export async function startRedis(options) {
  const dir = scratchDir(options);
  const port = await freePort();
  const command = ['redis-server', '--bind', '127.0.0.1', '--port', `${port}`, '--dir', dir, '--save', ''];
  return new PrivateServer(
    `redis://127.0.0.1:${port}`,
    command,
    /Ready to accept connections/,
    options,
  ).start();
}
