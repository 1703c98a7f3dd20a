import { expect } from 'chai';
import { schemaCheck } from '#src/api/http/schema-check.js';
import { contract } from '../support/conformance.js';

const checkChanges = schemaCheck(contract, 'CrowdSecChanges');

/** The settings under which a test can give each bouncer an address of its own. */
export const BEHIND_A_PROXY = { TRUSTED_PROXIES: '127.0.0.1' };

/**
 * How real bouncers treat an answer. The firewall bouncer deletes first, and gives no new end to a ban that it holds.
 * Those for nginx and Caddy delete first too. Traefik's plugin, the SPOA bouncer and the mirror add first.
 */
export const MODELS = {
  firewall: { userAgent: 'crowdsec-firewall-bouncer/v0.0.25', order: ['deleted', 'new'], renews: false },
  nginx: { userAgent: 'crowdsec-nginx-bouncer/v1.0.8', order: ['deleted', 'new'], renews: true },
  traefik: { userAgent: 'Crowdsec-Bouncer-Traefik-Plugin/1.X.X', order: ['new', 'deleted'], renews: true },
};

/** Follows the stream as one of those does. */
export class Bouncer {
  ends = new Map();

  constructor(app, { token }, { address = '203.0.113.1', filter = {}, model = MODELS.firewall } = {}) {
    Object.assign(this, { app, token, address, filter, model });
  }

  get held() {
    for (const [value, ends] of this.ends) if (ends <= this.app.clock.now()) this.ends.delete(value);
    return [...this.ends.keys()].sort();
  }

  request({ from = this.app, startup, method = 'get' } = {}) {
    const client = from.as(undefined, {
      'X-Api-Key': this.token,
      'X-Forwarded-For': this.address,
      'User-Agent': this.model.userAgent,
    });
    return client[method]('/v1/decisions/stream').query({ ...this.filter, startup });
  }

  /** Asks, and answers the values that came. With `lost`, they never reach the bouncer. */
  async poll({ from = this.app, startup, lost = false } = {}) {
    await from.settled?.();
    const { body } = await this.request({ from, startup }).expect(200);
    expect(checkChanges(body).details).to.equal(undefined);
    if (!lost) this.#apply(body);
    return { new: body.new.map(({ value }) => value), deleted: body.deleted.map(({ value }) => value) };
  }

  async start(options) {
    await this.poll({ ...options, startup: true });
    return this;
  }

  /** Polls until the changes so far are no longer repeated. */
  async drain() {
    for (let polls = 0; polls < 3; polls++) await this.poll();
  }

  #apply(changes) {
    for (const side of this.model.order) {
      if (side === 'new') this.#ban(changes.new);
      else for (const { value } of changes.deleted) this.ends.delete(value);
    }
  }

  #ban(decisions) {
    const held = new Set(this.model.renews ? [] : this.held);
    for (const { value, duration } of decisions) {
      const seconds = parseInt(duration);
      // No time would mean for ever, and ipset takes none that is longer.
      expect(seconds).to.be.within(1, 2_147_483);
      if (!held.has(value)) this.ends.set(value, this.app.clock.now() + seconds * 1000);
    }
  }
}
