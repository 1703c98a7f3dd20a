import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { startApp } from '../support/app.js';
import { sampleUrl } from './lists.js';

describe('the main job, on the IPsum list', () => {
  it('lists exactly its 120,430 addresses, which merge into 95,644 CIDRs', async function () {
    this.timeout(300_000);
    const text = readFileSync(sampleUrl('ipsum.txt'), 'utf8');
    const addresses = text.match(/^[\d.]+/gm);
    const numeric = (ip) => ip.split('.').reduce((sum, octet) => sum * 256 + Number(octet), 0);
    const app = await startApp();
    const reporter = await app.addReporter();
    const consumer = await app.addConsumer();
    await reporter.reportAll(addresses);
    await app.settled();

    const listed = await consumer.list();
    expect(listed).to.have.length(120_430);
    expect(listed.join() === addresses.sort((a, b) => numeric(a) - numeric(b)).join()).to.equal(true);
    expect(await consumer.list('aggregate=true')).to.have.length(95_644);
  });
});
