import { expect } from 'chai';
import fc from 'fast-check';
import { DAY, HOUR, MINUTE } from '#src/platform/time/clock.js';
import { TestClock, startApp } from '../support/app.js';
import { runCleanUps } from '../support/cleanup.js';
import { eventually } from '../support/http.js';
import { BEHIND_A_PROXY, Bouncer, MODELS } from './bouncer.js';

const host = fc.constantFrom(
  '192.0.2.0',
  '192.0.2.1',
  '192.0.2.2',
  '192.0.2.9',
  '2001:db8::1',
  '2001:db8::2',
);
const value = fc.oneof(host, fc.constantFrom('192.0.2.0/30', '192.0.2.0/28', '2001:db8::/126'));
const span = fc.constantFrom(MINUTE, 50 * MINUTE, 5 * HOUR, 2 * DAY, 6 * DAY, 20 * DAY);
const either = fc.nat(1);
const anyBouncer = fc.nat(2);
const step = (weight, kind, fields) => ({
  weight,
  arbitrary: fc.record({ kind: fc.constant(kind), ...fields }),
});

const steps = fc.array(
  fc.oneof(
    step(8, 'report', { ip: host, category: fc.constantFrom('brute_force', 'spam') }),
    step(3, 'block', { value, lasts: fc.option(span) }),
    step(3, 'allow', { value, lasts: fc.option(span) }),
    step(2, 'lift', { resource: fc.constantFrom('manual-blocks', 'allowlist') }),
    step(4, 'wait', { span }),
    step(2, 'editPolicy', {
      threshold: fc.constantFrom(0.01, 0.5, 1.5),
      ipv6Prefix: fc.constantFrom(64, 128),
    }),
    step(2, 'movePolicy', { policy: either }),
    step(1, 'restartServer', { replica: either }),
    step(1, 'restartBouncer', { bouncer: anyBouncer, replica: either }),
    step(2, 'tidy', { replica: either }),
    step(20, 'poll', { bouncer: anyBouncer, replica: either, lost: fc.boolean() }),
  ),
  { minLength: 60, maxLength: 60 },
);

/** Two replicas, and a bouncer of each model, which share a token. Its methods are the steps. */
class World {
  losses = [0, 0, 0];
  entries = { 'manual-blocks': [], allowlist: [] };

  async open() {
    const app = await startApp({ env: BEHIND_A_PROXY, clock: new TestClock(Date.UTC(2031, 0, 1)) });
    this.app = app;
    this.replicas = [app, await app.replica()];
    this.reporter = await app.addReporter();
    this.consumer = await app.addConsumer();
    this.policyIds = [this.consumer.policyId, (await app.find('policies', 'paranoid')).id];
    this.bouncers = Object.values(MODELS).map(
      (model, n) => new Bouncer(app, this.consumer, { model, address: `203.0.113.${n}` }),
    );
    for (const bouncer of this.bouncers) await bouncer.start();
    return this;
  }

  report({ ip, category }) {
    return this.reporter.report(ip, { category });
  }

  block(fields) {
    return this.#add('manual-blocks', fields);
  }

  allow(fields) {
    return this.#add('allowlist', fields);
  }

  async lift({ resource }) {
    const id = this.entries[resource].shift();
    if (id) await this.app.admin.delete(`/api/v1/admin/${resource}/${id}`).expect(204);
  }

  wait({ span }) {
    this.app.clock.advance(span);
  }

  editPolicy({ threshold, ipv6Prefix }) {
    const thresholds = { brute_force: threshold, spam: 0.5 };
    return this.app.change('policies', this.policyIds[0], { thresholds, ipv6_prefix: ipv6Prefix });
  }

  async movePolicy({ policy }) {
    await this.app.change('consumers', this.consumer.id, { policy_id: this.policyIds[policy] });
    await eventually(async () => {
      const principal = await this.replicas[1].services.credentials.resolve(this.consumer.token, [
        'consumer',
      ]);
      expect(principal.policyId).to.equal(this.policyIds[policy]);
    });
  }

  restartServer({ replica }) {
    return this.replicas[replica].restart();
  }

  restartBouncer({ bouncer, replica }) {
    this.bouncers[bouncer].ends.clear();
    return this.poll({ bouncer, replica, startup: true });
  }

  tidy({ replica }) {
    return this.replicas[replica].services.decisionStream.tidy();
  }

  /** After every answer that arrives, the bouncer holds the list. At most two in a row are lost. */
  async poll({ bouncer, replica, startup, lost }) {
    this.losses[bouncer] = lost && this.losses[bouncer] < 2 ? this.losses[bouncer] + 1 : 0;
    const from = this.replicas[replica];
    const changes = await this.bouncers[bouncer].poll({ from, startup, lost: this.losses[bouncer] > 0 });
    if (this.losses[bouncer] === 0) await this.#expectList(this.bouncers[bouncer], from);
    return changes;
  }

  /** Nor does a ban lapse within minutes unless its entry does. */
  async #expectList(bouncer, from) {
    const { body } = await from.as(this.consumer.token).get('/api/v1/blocklist?format=json').expect(200);
    expect(bouncer.held).to.deep.equal(body.entries.map(({ value }) => value).sort());
    for (const { value, expires_at } of body.entries) {
      const needed = Math.min(Date.parse(expires_at) || Infinity, this.app.clock.now() + 30 * MINUTE);
      expect(bouncer.ends.get(value), value).to.be.at.least(needed);
    }
  }

  async #add(resource, { value, lasts }) {
    const { id } = await this.app.create(resource, { value, expires_at: lasts && this.app.clock.in(lasts) });
    this.entries[resource].push(id);
  }
}

describe('replaying CrowdSec deltas', () => {
  it('always gives the full list, and the deltas then stop', async function () {
    const numRuns = Number(process.env.TEST_PROPERTY_RUNS ?? 6);
    this.timeout(numRuns * 30_000);
    const property = fc.asyncProperty(steps, async (history) => {
      const world = await new World().open();
      for (const { kind, ...fields } of history) await world[kind](fields);
      for (const bouncer of [0, 1, 2]) {
        for (const replica of [0, 1, 0]) await world.poll({ bouncer, replica });
        expect(await world.poll({ bouncer, replica: 1 })).to.deep.equal({ new: [], deleted: [] });
      }
    });
    await fc.assert(property.afterEach(runCleanUps), { seed: 20_310_101, numRuns, endOnFailure: true });
  });
});
