import { expect } from 'chai';
import { startApp } from '../../support/app.js';
import { cliOutput, runCli } from '../../support/cli.js';

describe('the job commands', () => {
  it('run what is due, exit non-zero if a job fails, and show the runs', async () => {
    const app = await startApp();
    const { code, stdout } = await runCli(['jobs:run'], { ...app.env, GEOIP_ASN_DB: 'missing.mmdb' });
    expect(code).to.equal(1);
    expect(stdout)
      .to.match(/^cleanup +succeeded/m)
      .and.match(/^enrich-pending +failed.*GEOIP_ASN_DB/m);
    const { runs } = JSON.parse(await cliOutput(['jobs:run', 'enrich-pending', '--json'], app.env));
    expect(runs.map(({ status }) => status)).to.deep.equal(['succeeded']);
    expect((await cliOutput(['jobs:status'], app.env)).match(/succeeded/g)).to.have.length(5);
  });

  it('scores:rebuild restores lost and wrong scores from the reports, beside a running server', async () => {
    const app = await startApp();
    await (await app.addReporter()).reportAll(['192.0.2.1', '192.0.2.2']);
    const consumer = await app.addConsumer();
    await app.db.transaction(async (tx) => {
      await tx.knex('ip_scores').where({ ip_text: '192.0.2.1' }).delete();
      await tx.knex('ip_scores').update({ score: 0.01 });
    });
    await app.restart();
    expect(await consumer.list()).to.deep.equal([]);
    expect(await cliOutput(['scores:rebuild'], app.env)).to.equal('Rebuilt 2 scores.');
    await app.settled();
    expect(await consumer.list()).to.deep.equal(['192.0.2.1', '192.0.2.2']);
  });
});
