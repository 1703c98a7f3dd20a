// Each case starts several processes: too slow for `npm test`.
import { expect } from 'chai';
import { systemClock } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { runCli } from '../support/cli.js';

const AS_REPORTS = ['--as', 'reports', '--category', 'scanner'];

describe('irdb import', () => {
  let app;
  beforeEach(async () => (app = await startApp({ clock: systemClock })));
  const run = (token, args, input) =>
    runCli(['import', ...args], { IRDB_URL: app.url, IRDB_TOKEN: token }, { input });
  const count = async (table) => (await app.db.knex(table).pluck('id')).length;

  it('counts a list once when it is run twice, unless told otherwise, and not at all on a dry run', async () => {
    const { token } = await app.addReporter();
    const counts = [];
    for (const more of [['--dry-run'], [], [], ['--again']]) {
      expect(await run(token, [...AS_REPORTS, ...more], '["192.0.2.1"]')).to.include({ code: 0 });
      counts.push(await count('reports'));
    }
    expect(counts).to.deep.equal([0, 1, 1, 2]);
  });

  it('fails with the cause', async () => {
    const { token } = await app.addReporter();
    for (const [args, message] of [
      [['--as=reports', '--category=nope'], 'category is unknown'],
      [['gone.txt', ...AS_REPORTS], 'there is no such file'],
      [['--as=allowlist'], '401'],
    ]) {
      const { code, stderr } = await run(token, args, '192.0.2.1');
      expect(code).to.equal(1);
      expect(stderr).to.include(message);
    }
  });
});
