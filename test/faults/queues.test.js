import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { expect } from 'chai';
import { startApp } from '../support/app.js';
import { eventually } from '../support/http.js';
import { DatabaseUnavailable } from '#src/platform/database/faults.js';
import { BoundedMutex } from '#src/platform/bounded-mutex.js';
import { ReportQueue } from '#src/reputation/ingest/queue.js';
import { countRows, expectUnavailable, holdWriteLock, openDatabase } from './oracle.js';
import { Wire, jsonFrom } from './wire.js';

const MIB = 1024 * 1024;
const REPORT = { ip: '192.0.2.1', category: 'spam' };
const failureOf = (promise) => promise.then(() => undefined).catch((error) => error);

describe('bounded queues', () => {
  /** A queue whose writer stands still until it is let go. */
  function stalledQueue() {
    let letGo;
    const moving = new Promise((resolve) => (letGo = resolve));
    const queue = new ReportQueue({ write: (group) => moving.then(() => group.map(() => 'written')) });
    const submit = (count, metadata = null) =>
      queue.submit({ reporterId: 1, items: Array(count).fill({ metadata }), rejected: [] });
    return { queue, submit, letGo };
  }

  for (const [bound, batches, count, metadata] of [
    ['400,000 reports', 40, 10_000, null],
    ['128 MiB of metadata', 4, 8192, 'x'.repeat(4096)],
  ]) {
    it(`let ${bound} wait, refuse more at once, and take reports again once they drain`, async () => {
      const { queue, submit, letGo } = stalledQueue();
      const waiting = Array.from({ length: batches }, () => submit(count, metadata));
      expect(await failureOf(submit(1, metadata))).to.be.instanceOf(DatabaseUnavailable);
      letGo();
      expect(await Promise.all(waiting)).to.deep.equal(Array(batches).fill('written'));
      expect(await submit(1, metadata)).to.equal('written');
      expect(queue.depth).to.equal(0);
    });
  }

  it('let 1,000 other writes wait, and run them in order', async () => {
    const mutex = new BoundedMutex();
    const ran = [];
    const passes = Array.from({ length: 1001 }, (_, index) => mutex.run(async () => ran.push(index)));
    expect(await failureOf(mutex.run(async () => ran.push('extra')))).to.be.instanceOf(DatabaseUnavailable);
    await Promise.all(passes);
    expect(ran).to.deep.equal([...Array(1001).keys()]);
  });

  it('answer 503 when they are full, and store nothing of that request', async () => {
    const app = await startApp();
    const reporter = await app.addReporter();
    const commit = await holdWriteLock(openDatabase(app.env));
    const rejected = Array(400_000).fill({ index: 0, details: {} });
    const filling = app.services.queue.submit({ reporterId: 0, items: [], rejected });
    expectUnavailable(await reporter.post('/api/v1/report', REPORT));
    await commit();
    await filling;
    await reporter.post('/api/v1/report', REPORT).expect(202);
    expect(await countRows(app.db, 'reports')).to.equal(1);
  });

  it('hold 128 MiB of large bodies at once, take small ones meanwhile, and forget those that are given up', async () => {
    const app = await startApp();
    const reporter = await app.addReporter();
    const part = Buffer.alloc(42 * MIB, ' ');
    const wires = [];
    const sockets = [];
    const noteSocket = ({ socket }) => sockets.push(socket);
    subscribe('http.server.request.start', noteSocket);
    for (let count = 0; count < 3; count++) {
      wires.push(await Wire.to(app.url));
      await wires[count].begin('POST /api/v1/reports', jsonFrom(reporter, { 'Content-Length': 48 * MIB }));
      await wires[count].write(part);
    }
    // A batch that overtook the last of those bytes would have one of the three refused in its place.
    await eventually(() =>
      expect(sockets.filter(({ bytesRead }) => bytesRead > part.length)).to.have.length(3),
    );
    unsubscribe('http.server.request.start', noteSocket);
    const batch = (bytes) =>
      reporter.post('/api/v1/reports', JSON.stringify({ reports: [REPORT] }).padEnd(bytes)).type('json');
    expectUnavailable(await batch(20 * MIB));
    await batch(1000).expect(202);
    for (const wire of wires) wire.socket.destroy();
    await eventually(() => batch(20 * MIB).expect(202));
  });
});
