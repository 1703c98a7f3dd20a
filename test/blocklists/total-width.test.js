import { expect } from 'chai';
import { HOUR } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { runCli } from '../support/cli.js';

const eighths = (count, first = 11) => Array.from({ length: count }, (_, n) => `${first + n}.0.0.0/8`);

for (const list of ['manual-blocks', 'allowlist']) {
  describe(`the total width of ${list}`, () => {
    const path = `/api/v1/admin/${list}`;
    let app;
    beforeEach(async () => (app = await startApp()));
    const add = (value, query = '', client = app.admin) => client.post(path + query, { value });
    const addAll = async (values, fields) => {
      const entries = [];
      for (const value of values) entries.push(await app.create(list, { value, ...fields }));
      return entries;
    };
    const total = async () => (await app.admin.get(path).expect(200)).body.total;

    it('may reach 2^27 addresses, counting overlaps once and special ranges not at all', async () => {
      await addAll([...eighths(8), '11.0.0.0/8', '12.1.0.0/16', '10.0.0.0/8', '2001:db8::/32']);
      const { body } = await add('192.0.2.1').expect(409);
      expect(body.error).to.equal('too_wide');
      expect(body.details.value).to.include('134,217,729 IPv4 addresses');
      expect(await total()).to.equal(12);
      await app.create(list === 'allowlist' ? 'manual-blocks' : 'allowlist', { value: '192.0.2.1' });
    });

    it('may reach 2^35 IPv6 networks', async () => {
      await addAll(Array.from({ length: 8 }, (_, n) => `${3000 + n}::/16`));
      await add('2001:db8::1').expect(409);
      await add('192.0.2.1').expect(201);
    });

    it('has room again once an entry is removed or has expired', async () => {
      const [first] = await addAll(eighths(7));
      await addAll(eighths(1, 30), { expires_at: app.clock.in(HOUR) });
      await app.admin.delete(`${path}/${first.id}`).expect(204);
      await add('31.0.0.0/8').expect(201);
      await add('32.0.0.0/8').expect(409);
      app.clock.advance(HOUR);
      await add('32.0.0.0/8').expect(201);
    });

    it('holds against an edit that widens an entry, or revives one', async () => {
      const [lapsed] = await addAll(['40.0.0.0/8'], { expires_at: app.clock.in(HOUR) });
      app.clock.advance(HOUR);
      const [wide, ...rest] = await addAll([...eighths(8), '11.0.0.1']);
      await app.admin.patch(`${path}/${lapsed.id}`, { expires_at: null }).expect(409);
      await app.admin.patch(`${path}/${rest.at(-1).id}`, { value: '41.0.0.0/24' }).expect(409);
      await app.change(list, rest[0].id, { value: '42.0.0.0/8' });
      await app.change(list, wide.id, { reason: 'Still fine' });
    });

    it('can be passed by an admin alone, and then still takes what does not widen it', async () => {
      const [first] = await addAll(eighths(8));
      const operator = await app.addUser('operator');
      await add('30.0.0.0/8', '', operator).expect(409);
      await add('30.0.0.0/8', '?force=true', operator).expect(403);
      await add('30.0.0.0/8', '?force=true').expect(201);
      await add('30.1.2.3', '', operator).expect(201);
      await add('192.0.2.1').expect(409);
      await app.change(list, first.id, { value: '11.0.0.0/9' });
    });

    it('refuses a file as a whole, dry run or not, unless it is forced', async () => {
      const hosts = Array.from({ length: 600 }, (_, n) => `2001:db8::${n}`);
      const send = (query) =>
        app.admin
          .post(`${path}/import${query}`)
          .type('text/plain')
          .send([...hosts, ...eighths(223, 1)].join('\n'));
      expect((await send('').expect(409)).body.details.file).to.include('134,217,728');
      await send('?dry_run=true').expect(409);
      expect(await total()).to.equal(0);
      expect((await send('?force=true').expect(200)).body.added).to.equal(823);
    });

    it('refuses a file that the command sends in parts before any is stored', async () => {
      const hosts = Array.from({ length: 5000 }, (_, n) => `2001:db8::${n}`);
      const input = [...eighths(5), ...hosts, ...eighths(5, 30)].join('\n');
      const run = (...flags) =>
        runCli(
          ['import', '--as', list, ...flags],
          { IRDB_URL: app.url, IRDB_TOKEN: app.adminToken },
          { input },
        );
      const refused = await run();
      expect(refused.stderr).to.include('134,217,728');
      expect(refused.code).not.to.equal(0);
      expect(await total()).to.equal(0);
      expect((await run('--force')).stdout).to.include('5010 added');
    });

    it('holds against writes that come at once', async () => {
      const answers = await Promise.all(eighths(12).map((value) => add(value)));
      expect(answers.filter(({ status }) => status === 201)).to.have.length(8);
    });
  });
}
