import { join } from 'node:path';
import { expect } from 'chai';
import { backUp } from '#src/operations/backup/backup.js';
import { restore } from '#src/operations/backup/restore.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { MINUTE } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { scratchDir } from '../support/cleanup.js';
import { newInstallation } from '../support/installation.js';
import { BEHIND_A_PROXY, Bouncer, MODELS } from './bouncer.js';

const quiet = () => undefined;
const BACKED_UP = ['192.0.2.1', '192.0.2.2'];

describe('bouncers after a restore', () => {
  let app, file, bouncers;
  beforeEach(async () => {
    app = await startApp({ env: BEHIND_A_PROXY });
    const reporter = await app.addReporter();
    const consumer = await app.addConsumer();
    bouncers = Object.values(MODELS).map(
      (model, n) => new Bouncer(app, consumer, { model, address: `203.0.113.${n}` }),
    );
    await reporter.reportAll(BACKED_UP);
    for (const bouncer of bouncers) await bouncer.start();
    file = join(scratchDir(), 'irdb.backup');
    await backUp(readSettings(app.env), file, { onProgress: quiet });

    app.clock.advance(MINUTE);
    await app.allow('192.0.2.1');
    await app.block('192.0.2.3');
    for (const bouncer of bouncers) await bouncer.drain();
    await app.stop();
  });

  it('get back what was lifted since the backup, and lose what was banned since', async () => {
    await restore(readSettings(app.env), file, quiet);
    await app.restart();
    for (const bouncer of bouncers) {
      expect(await bouncer.poll()).to.deep.equal({ new: ['192.0.2.1'], deleted: ['192.0.2.3'] });
      expect(bouncer.held).to.deep.equal(BACKED_UP);
    }
  });

  it('get the whole list where the old database is lost', async () => {
    const env = await newInstallation();
    await restore(readSettings(env), file, quiet);
    await app.restart(env);
    for (const bouncer of bouncers) expect((await bouncer.poll()).new).to.deep.equal(BACKED_UP);
  });
});
