import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { startApp } from '../../support/app.js';
import { scratchDir } from '../../support/cleanup.js';
import { unpackDebian } from '../../support/debian.js';
import { programOutput } from '../../support/programs.js';
import { METRICS_TOKEN, scrapeText } from './scraping.js';

const EXAMPLES = fileURLToPath(new URL('../../../examples/server/', import.meta.url));

describe("Debian's promtool", () => {
  let promtool;
  before(async function () {
    this.timeout(300_000);
    const { path } = await unpackDebian('prometheus');
    promtool = (args, options) => programOutput([path('usr/bin/promtool'), ...args], options);
  });

  it('accepts the scrape configuration and the alert rules', async () => {
    const folder = scratchDir();
    cpSync(EXAMPLES, folder, { recursive: true });
    writeFileSync(join(folder, 'irdb-metrics-token'), METRICS_TOKEN);
    expect(await promtool(['check', 'config', join(folder, 'prometheus.yml')])).to.include('11 rules found');
  });

  it('sees each alert stay quiet while all is well, and fire when it is not', async () => {
    const cases = fileURLToPath(new URL('alerts.yml', import.meta.url));
    expect(await promtool(['test', 'rules', cases])).to.include('SUCCESS');
  });

  it('accepts a real scrape, which has every metric that the rules use', async () => {
    const app = await startApp({ env: { METRICS_TOKEN, FEED_ALLOW_PRIVATE_URLS: 'true' } });
    await (await app.addReporter()).report('192.0.2.1');
    // A warning, since irdb_attention has no series without one.
    await (await app.addReporter({ max_new_per_hour: 0 })).report('192.0.2.2');
    await app.create('feeds', { name: 'a "feed"', action: 'block', url: `${app.url}/feed.txt` });
    const input = await scrapeText(app);
    await promtool(['check', 'metrics'], { input });
    const used = readFileSync(join(EXAMPLES, 'alerts.yml'), 'utf8').match(/irdb_\w+/g);
    expect(input.match(/^irdb_\w+/gm)).to.include.members([...new Set(used)]);
  });
});
