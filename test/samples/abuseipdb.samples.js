import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { TestClock, startApp } from '../support/app.js';
import { sampleUrl } from './lists.js';

const SAMPLE = fileURLToPath(sampleUrl('abuseipdb_bulk.csv'));

describe('a public AbuseIPDB bulk report', function () {
  this.timeout(60_000);

  async function upload(clock) {
    const app = await startApp({ clock });
    const client = app.as(undefined, { Key: (await app.addReporter()).token });
    await client
      .post('/api/v2/bulk-report')
      .attach('csv', SAMPLE)
      .expect(200, { data: { savedReports: 196, invalidReports: [] } });
    await app.settled();
    const consumer = await app.addConsumer({ policy: 'paranoid' });
    // One of the rows names a protected address.
    await app.admin
      .patch(`/api/v1/admin/policies/${consumer.policyId}`)
      .send({ include_protected: true })
      .expect(200);
    await app.settled();
    return { app, listed: await consumer.list() };
  }

  it("lists each row's own address, under its category and date, and none from the comments", async () => {
    const { app, listed } = await upload(new TestClock(Date.UTC(2025, 1, 25)));
    expect(listed).to.have.length(196);
    const counts = await app.db.sql.rows(
      'SELECT c.slug, COUNT(*) FROM reports r JOIN categories c ON c.id = r.category_id GROUP BY c.slug',
    );
    expect(Object.fromEntries(counts.map(Object.values))).to.deep.equal({
      brute_force: 39,
      ddos: 72,
      fraud: 85,
    });
    const [report] = (await app.admin.get('/api/v1/admin/ips/217.131.4.19/reports').expect(200)).body.items;
    expect(report).to.include({ category: 'fraud', observed_at: '2025-02-23T23:01:11.829Z' });
    expect(report.metadata.comment).to.match(/^Related with .*, .* duplicate$/);
  });

  it('lists nothing when it is uploaded a year late', async () => {
    expect((await upload(new TestClock(Date.UTC(2026, 1, 25)))).listed).to.deep.equal([]);
  });
});
