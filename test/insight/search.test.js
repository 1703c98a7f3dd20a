import { expect } from 'chai';
import { DAY } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';

describe('a search over many addresses', () => {
  it('ranks, counts and pages as one sort of all of them would', async () => {
    const app = await startApp();
    const first = await app.addReporter();
    const second = await app.addReporter();
    const all = Array.from({ length: 41_000 }, (_, n) => ({
      n,
      ip: `${n % 3 ? 11 : 12}.0.${n >> 8}.${n & 255}`,
      score: 1,
      category: n % 5 ? 'scanner' : 'spam',
    }));
    await first.reportAll(all.map(({ ip, category }) => ({ ip, category })));
    const repeats = Array.from({ length: 400 }, (_, n) => all[((n * n) % 211) * 193]);
    for (const each of repeats) Object.assign(each, { score: each.score + 1, repeated: true });
    await second.reportAll(repeats.map(({ ip, category }) => ({ ip, category })));
    await app.block('11.0.0.0/18');
    await app.allow('11.0.32.0/24');
    await app.block('11.0.157.0/24');
    const allowed = ({ ip }) => ip.startsWith('11.0.32.');
    const manual = ({ ip, n }) => ip.startsWith('11.') && (n < 64 * 256 || n >> 8 === 157);

    async function expectPage(query, matches, order) {
      const expected = all.filter(matches).sort((a, b) => order(b) - order(a) || b.n - a.n);
      const { body } = await app.admin.get(`/api/v1/admin/ips?page_size=30&${query}`).expect(200);
      const start = (body.page - 1) * 30;
      expect([body.total, body.items.map(({ ip }) => ip)], query).to.deep.equal([
        expected.length,
        expected.slice(start, start + 30).map(({ ip }) => ip),
      ]);
    }
    for (const [query, matches] of Object.entries({
      'page=1': () => true,
      'page=700': () => true,
      'page=2000': () => true,
      'q=11.': ({ ip }) => ip.startsWith('11.'),
      'q=12.&page=2': ({ ip }) => ip.startsWith('12.'),
      'q=11.&category=spam': ({ ip, category }) => ip.startsWith('11.') && category === 'spam',
      'category=scanner&max_score=3': ({ category, score }) => category === 'scanner' && score <= 3,
      [`reporter_id=${second.id}`]: ({ repeated }) => repeated,
      [`reporter_id=${second.id}&q=12.`]: ({ repeated, ip }) => repeated && ip.startsWith('12.'),
      'status=manual': (each) => manual(each) && !allowed(each),
      'status=scored': (each) => !manual(each) && !allowed(each),
    })) {
      await expectPage(query, matches, ({ score }) => score);
    }

    app.clock.advance(DAY);
    await first.reportAll([all[5].ip, all[25_000].ip]);
    await expectPage(
      'sort=last_report',
      () => true,
      ({ n }) => Number(n === 5 || n === 25_000),
    );
  });
});
