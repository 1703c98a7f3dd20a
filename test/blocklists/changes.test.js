import { expect } from 'chai';
import { HOUR } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { eventually } from '../support/http.js';

describe("a list's changes", () => {
  let app, consumer;
  beforeEach(async () => {
    app = await startApp();
    consumer = await app.addConsumer();
  });
  const changes = async (query = '') =>
    (await consumer.get(`/api/v1/blocklist/changes?${query}`).expect(200)).body;
  const waiting = (count) =>
    eventually(() => expect(app.services.lists.all.get(consumer.policyId).waiting).to.equal(count));

  it('start with the whole list, and go on with what was added and removed', async () => {
    await app.block('192.0.2.0/30');
    await app.block('2001:db8::1', { expires_at: app.clock.in(HOUR) });
    const first = await changes();
    expect(first).to.deep.include({ reset: true, added: ['192.0.2.0/30', '2001:db8::1'], removed: [] });

    await app.allow('192.0.2.3');
    app.clock.advance(HOUR);
    await app.settled();
    const second = await changes(`since=${first.cursor}`);
    expect(second).to.deep.include({
      reset: false,
      added: ['192.0.2.0/31', '192.0.2.2'],
      removed: ['192.0.2.0/30', '2001:db8::1'],
    });
    expect(await changes(`since=${first.cursor}`), 'after a lost answer').to.deep.equal(second);
    expect(await changes(`since=${second.cursor}`)).to.deep.equal({
      cursor: second.cursor,
      reset: false,
      added: [],
      removed: [],
    });
  });

  it('reset for a cursor of another start, of another policy, or of nobody', async () => {
    await app.block('192.0.2.1');
    const beforeRestart = await changes();
    await app.restart();
    const ofOldPolicy = await changes(`since=${beforeRestart.cursor}`);
    await app.change('consumers', consumer.id, { policy_id: 1 });
    for (const answer of [
      ofOldPolicy,
      await changes(`since=${ofOldPolicy.cursor}`),
      await changes('since=junk&wait=50'),
    ]) {
      expect(answer).to.deep.include({ reset: true, added: ['192.0.2.1'] });
    }
  });

  it('answer every waiting client as soon as a report is listed', async () => {
    const reporter = await app.addReporter();
    const { cursor } = await changes();
    const answers = Promise.all(Array.from({ length: 50 }, () => changes(`since=${cursor}&wait=55`)));
    await waiting(50);
    await reporter.report('192.0.2.1');
    for (const answer of await answers) expect(answer.added).to.deep.equal(['192.0.2.1']);
  });

  it('keep a client waiting through edits that are about somebody else', async () => {
    const { cursor } = await changes();
    const answer = changes(`since=${cursor}&wait=55`);
    await waiting(1);
    await app.addReporter();
    await app.addConsumer();
    await app.block('192.0.2.1');
    expect((await answer).added).to.deep.equal(['192.0.2.1']);
  });

  it('give a waiting client the list of its new policy, and refuse it once its token is revoked', async () => {
    const moved = changes(`since=${(await changes()).cursor}&wait=55`);
    await waiting(1);
    await app.change('consumers', consumer.id, { policy_id: 1 });
    expect(await moved).to.include({ reset: true });

    consumer.policyId = 1;
    const refused = consumer.get(`/api/v1/blocklist/changes?since=${(await moved).cursor}&wait=55`).then();
    await waiting(1);
    await app.admin.delete(`/api/v1/admin/tokens/${consumer.tokenId}`).expect(204);
    expect((await refused).status).to.equal(401);
  });

  it('come back empty when the wait is over, and forget a client that left', async () => {
    const { cursor } = await changes();
    expect(await changes(`since=${cursor}&wait=0.05`)).to.deep.equal({
      cursor,
      reset: false,
      added: [],
      removed: [],
    });
    const request = consumer.get(`/api/v1/blocklist/changes?since=${cursor}&wait=55`);
    request.end(() => undefined);
    await waiting(1);
    request.abort();
    await waiting(0);
    await consumer.get('/api/v1/blocklist/changes?wait=56').expect(400);
  });
});
