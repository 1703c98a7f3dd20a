import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { example, save } from '../blocklists/formats/servers.js';
import { startApp } from '../support/app.js';
import { scratchDir } from '../support/cleanup.js';
import { VISITOR, blockAll, hostAndOutside, ipsetEntries, nftablesEntries } from '../support/firewall.js';
import { FAULTS, startProxy } from '../agent/enforce/proxy.js';

describe('the cron lines', () => {
  it('load the list, reload only on a change, and keep the list when the download is not one', async () => {
    const app = await startApp();
    const dir = scratchDir();
    const proxy = await startProxy(app);
    const { host, isDropped } = await hostAndOutside();
    save(dir, 'consumer.header', `Authorization: Bearer ${(await app.addConsumer()).token}\n`);
    save(dir, 'drop.nft', example('nftables/drop.nft'));
    const table = example('cron/irdb', dir)
      .replace('https://irdb.example.org', await host.expose(proxy))
      .replace(/systemctl reload (\w+)/g, 'echo $1 >> reloads');
    const env = Object.fromEntries([...table.matchAll(/^(\w+)=(.*)/gm)].map((match) => match.slice(1)));
    const jobs = table.match(/(?<=^\* \* \* \* \* root ).*/gm);
    // cron ends a command at a percent sign.
    expect(jobs.join()).to.not.include('%');

    const listed = Object.values(VISITOR);
    async function runJobs() {
      for (const job of jobs) await host.start(['sh', '-c', job], { env }).ended;
      expect([await nftablesEntries(host), await ipsetEntries(host)]).to.deep.equal([listed, listed]);
      expect(
        ['irdb.geo', 'irdb.lst', 'reloads'].map((name) => readFileSync(join(dir, name), 'utf8')),
      ).to.deep.equal([`${listed.join(' 1;\n')} 1;\n`, `${listed.join('\n')}\n`, 'nginx\nhaproxy\n']);
    }

    await blockAll(app, listed);
    await runJobs();
    await runJobs();
    for (const name of ['a 401', 'a redirect', 'a page with status 200', 'a body that breaks off']) {
      [proxy.fault] = FAULTS[name];
      await runJobs();
    }
    for (const from of listed) expect(await isDropped(from)).to.equal(true);
  });
});
