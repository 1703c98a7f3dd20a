import { chownSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { scratchDir } from '../support/cleanup.js';
import { cliOutput, spawnServer } from '../support/cli.js';
import { newInstallation } from '../support/installation.js';
import { programOutput } from '../support/programs.js';
import { SYSTEM_MYSQL_URL, startRedis } from '../support/servers.js';
import { diagnose } from './diagnosing.js';

describe('irdb doctor, on real services', () => {
  it('tells a sound Redis from a wrong password and from one that takes no writes', async () => {
    const { port } = new URL((await startRedis()).url);
    await programOutput(['redis-cli', '-p', port, 'config', 'set', 'requirepass', 'right']);
    const said = (password) => diagnose('redis', { REDIS_URL: `redis://${password}127.0.0.1:${port}` });
    expect(await said(':right@')).to.match(/^ok /);
    expect(await said(':wrong@')).to.match(/^fail .*Correct the password/);
    expect(await said('')).to.match(/^fail .*Correct the password/);
    await programOutput(['redis-cli', '-p', port, '-a', 'right', 'config', 'set', 'maxmemory', '1']);
    expect(await said(':right@')).to.match(/^fail .*more memory/);
  });

  it('tells a MySQL database that is new from one that is missing', async () => {
    const env = await newInstallation({ mysqlUrl: SYSTEM_MYSQL_URL });
    expect(await diagnose('database', env)).to.match(/^warn .*db:migrate/);
    expect(await diagnose('database', { ...env, DB_MYSQL_URL: `${env.DB_MYSQL_URL}_not` })).to.match(
      /^fail .*CREATE DATABASE/,
    );
  });
});

describe("root among the service's files", () => {
  it('is found out by the doctor, and leaves a restored database to the service', async () => {
    const env = await newInstallation({ mysqlUrl: null });
    const file = join(scratchDir(), 'irdb.backup');
    const database = join(env.DATA_DIR, 'irdb.sqlite');
    await cliOutput(['db:migrate'], env);
    await cliOutput(['db:backup', file], env);
    chownSync(env.DATA_DIR, 1234, 1234);
    expect(await diagnose('files', env)).to.include(`chown 1234:1234 ${database}`);
    await cliOutput(['db:restore', file], env);
    for (const path of [database, `${database}-lock`])
      expect(statSync(path)).to.include({ uid: 1234, gid: 1234 });
  });
});

describe('logs', () => {
  it('are readable on a terminal', async () => {
    const env = { ...(await newInstallation()), LOG_LEVEL: 'info' };
    const onTerminal = ['sh', '-c', 'exec script --quiet --command "exec $*" /dev/null', 'sh'];
    const server = await spawnServer(env, { args: ['--no-ui'], wrap: onTerminal });
    const { stdout } = await server.stop();
    expect(stdout).to.match(/^\d\d:\d\d:\d\d INFO {2}Migrated the database migrations=/m);
  });
});
