import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { addressToBytes, parseAddress } from '#src/ip/address.js';
import { startApp } from '../../support/app.js';
import { unpackDebian } from '../../support/debian.js';
import { AWKWARD_ENTRIES, EVERYTHING_POLICY, blockAll } from '../../support/firewall.js';
import { eventually } from '../../support/http.js';
import { newNamespace } from '../../support/netns.js';
import { save, serverDir, startApache, startHaproxy, startNginx, statusFor } from './servers.js';

const LISTED = ['203.0.113.7', '198.51.100.200', '2001:db8:2::7', '2001:db8:1:ffff::1', '::1:0:2:3'];
const UNLISTED = ['203.0.113.8', '198.51.101.1', '64.1.1.1', '2001:db8:2::8'];
const CLIENTS = [...LISTED, ...UNLISTED];

const LOOK_UP = `
  const resolver = new (require('node:dns/promises').Resolver)();
  resolver.setServers(['127.0.0.1']);
  const answer = (name) => resolver.resolve4(name).then(String, (error) => error.code);
  Promise.all(process.argv.slice(1).map(answer)).then((answers) => console.log(answers.join(' ')));`;

function dnsblName(ip) {
  const labels = ip.includes(':') ? [...addressToBytes(parseAddress(ip)).toString('hex')] : ip.split('.');
  return `${labels.reverse().join('.')}.bl.test`;
}

describe('the server formats, in the real programs', () => {
  let namespace, dir, consumers;
  before(async function () {
    this.timeout(300_000);
    for (const name of ['nginx', 'haproxy', 'apache2-bin', 'postfix', 'rbldnsd']) await unpackDebian(name);
    const app = await startApp({ keep: true });
    await blockAll(app, AWKWARD_ENTRIES);
    consumers = {
      full: await app.addConsumer({ policy: EVERYTHING_POLICY }),
      empty: await app.addConsumer({ policy: { thresholds: {}, include_manual_blocks: false } }),
    };
  });
  beforeEach(async () => {
    namespace = await newNamespace();
    dir = serverDir();
    await namespace.addAddresses(...CLIENTS);
  });

  for (const list of ['full', 'empty']) {
    const download = async (query, name) =>
      save(dir, name, (await consumers[list].get(`/api/v1/blocklist?format=${query}`).expect(200)).text);
    const verdicts = (refused, admitted, clients = CLIENTS) =>
      clients.map((ip) => (list === 'full' && LISTED.includes(ip) ? refused : admitted));
    const statuses = () => Promise.all(CLIENTS.map((ip) => statusFor(namespace, ip)));

    describe(`with the ${list} list`, () => {
      for (const format of ['nginx', 'nginx-deny']) {
        it(`nginx refuses those listed in ${format}, and no others`, async () => {
          await download(format, 'irdb.geo');
          const { run } = await startNginx(namespace, dir, { deny: format === 'nginx-deny' });
          expect(await statuses()).to.deep.equal(verdicts(403, 200));
          expect(run.stderr).to.not.include('[warn]');
        });
      }

      it('HAProxy refuses those listed, and no others', async () => {
        await download('haproxy', 'irdb.lst');
        await startHaproxy(namespace, dir);
        expect(await statuses()).to.deep.equal(verdicts(0, 200));
      });

      it('Apache refuses those listed, and opens nothing that was closed', async () => {
        await download('apache', 'irdb.conf');
        mkdirSync(join(dir, 'private'));
        for (const page of ['page', 'private/page']) save(dir, page, 'hello');
        await startApache(namespace, dir);
        expect(await statuses()).to.deep.equal(verdicts(403, 200));
        expect(await statusFor(namespace, UNLISTED[0], '/private/page')).to.equal(403);
      });

      it('postmap rejects those listed, and no others', async () => {
        const { path, env } = await unpackDebian('postfix');
        const table = await download('postfix', 'irdb.cidr');
        // postmap waits for a main.cf that is only just written.
        await namespace.run([
          'touch',
          '-d',
          '1 hour ago',
          save(
            dir,
            'main.cf',
            'myhostname = mail.test\nmail_owner = nobody\ndefault_privs = daemon\nsetgid_group = mail\n',
          ),
        ]);
        const { stdout, stderr } = await namespace.start(
          [path('usr/sbin/postmap'), '-c', dir, '-q', '-', `cidr:${table}`],
          { env, input: `${CLIENTS.join('\n')}\n` },
        ).ended;
        expect(stderr).to.equal('');
        expect(CLIENTS.map((ip) => stdout.includes(`${ip}\tREJECT `))).to.deep.equal(verdicts(true, false));
      });

      for (const [dataset, query, clients] of [
        ['combined', '', CLIENTS],
        ['ip4set', '&family=4', CLIENTS.filter((ip) => !ip.includes(':'))],
        ['ip6trie', '&family=6', CLIENTS.filter((ip) => ip.includes(':'))],
      ]) {
        it(`rbldnsd answers from ${dataset} for those listed and the test entry, and no others`, async () => {
          const { path, env } = await unpackDebian('rbldnsd');
          const zone = `bl.test:${dataset}:${await download(`rbldnsd${query}`, 'zone')}`;
          const run = namespace.start(
            [path('usr/sbin/rbldnsd'), '-n', '-u', 'nobody', '-b', '127.0.0.1', zone],
            { env },
          );
          await eventually(() => expect(run.stdout + run.stderr).to.include('started'));
          const tests =
            dataset === 'ip6trie' ? ['::ffff:7f00:2', '::ffff:7f00:1'] : ['127.0.0.2', '127.0.0.1'];
          const answers = await namespace.run([
            process.execPath,
            '-e',
            LOOK_UP,
            ...[...tests, ...clients].map(dnsblName),
          ]);
          expect(answers.trim().split(' ')).to.deep.equal([
            '127.0.0.2',
            'ENOTFOUND',
            ...verdicts('127.0.0.2', 'ENOTFOUND', clients),
          ]);
          expect(run.stdout + run.stderr).to.not.match(/invalid|unrecognized|duplicate/);
        });
      }
    });
  }
});
