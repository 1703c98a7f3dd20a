import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { PHONE, flawsOf, follow, go, openAsAdmin, press } from '../support/browser.js';
import { scratchDir } from '../support/cleanup.js';
import { spawnServer } from '../support/cli.js';
import { eventually, httpClient } from '../support/http.js';
import { newInstallation } from '../support/installation.js';
import { spawnUi, startAppWithUi, uiUrlIn } from '../support/ui.js';

const main = (page) => page.getByRole('main').innerText();

describe('a first visit, in Chromium', function () {
  this.timeout(180_000);

  it('leads from the first start to a listed address by clicks alone', async () => {
    const env = await newInstallation();
    const server = await spawnServer(env);
    const password = readFileSync(join(env.DATA_DIR, 'initial-admin-password'), 'utf8').trim();
    const page = await openAsAdmin(uiUrlIn(server.stdout), { password });
    const clientOfTheSnippet = async () => {
      const snippet = await page.locator('pre').first().innerText();
      return httpClient(() => /http:\/\/[\d.:]+/.exec(snippet)[0], /irdb_[a-z]{3}_\w+/.exec(snippet)[0]);
    };
    expect(await main(page)).to.include('Nothing is blocked yet');
    expect(await flawsOf(page)).to.eql([]);

    await follow(page, 'Add a reporter');
    await page.getByLabel('Name').fill('web-1');
    await press(page, 'Add reporter');
    expect(await main(page)).to.include('Waiting for its first report');
    expect(await flawsOf(page)).to.eql([]);
    await follow(page, 'Go on to the dashboard');

    await follow(page, 'Add a consumer');
    await page.getByLabel('Name').fill('edge');
    await press(page, 'Add consumer');
    const consumer = await clientOfTheSnippet();
    const pull = async () => (await consumer.get('/api/v1/blocklist').expect(200)).text;
    expect(await pull()).not.to.include('203.0.113.9');
    // The page learns of that pull by itself.
    await follow(page, 'Go to the dashboard');

    await follow(page, 'Block an address');
    await page.getByLabel('Address or CIDR', { exact: true }).fill('203.0.113.9');
    await press(page, 'Block');
    await follow(page, '203.0.113.9');
    expect(await main(page)).to.include('Blocked under every policy');
    await eventually(async () => expect(await pull()).to.include('203.0.113.9'));
    expect(page.problems).to.eql([]);
  });

  it('blocks an address on a phone without scripts, and asks before it deletes the block', async () => {
    const app = await startAppWithUi();
    const consumer = await app.addConsumer();
    const page = await openAsAdmin(app.ui.url, { viewport: PHONE, javaScriptEnabled: false });
    await page.getByRole('button', { name: 'Menu' }).click();
    await follow(page, 'Manual blocks');
    await follow(page, 'Block an address');
    await page.getByLabel('Address or CIDR', { exact: true }).fill('192.0.2.300');
    await page.getByLabel('Reason').fill('Scraper');
    await press(page, 'Block');
    await page.locator('[aria-invalid]').fill('192.0.2.30');
    await press(page, 'Block');
    expect(await page.getByRole('row', { name: '192.0.2.30' }).innerText()).to.include('Scraper');

    await go(page, page.getByRole('link', { name: 'Delete' }));
    expect(await consumer.list()).to.eql(['192.0.2.30']);
    await press(page, 'Delete entry');
    expect(await consumer.list()).to.eql([]);
  });

  it('finds irdb demo full of documentation addresses, and nothing left when it stops', async () => {
    const TMPDIR = scratchDir();
    const DATA_DIR = scratchDir();
    const demo = await spawnUi('demo', { TMPDIR, DATA_DIR, API_PORT: '0', UI_PORT: '0' });
    const page = await openAsAdmin(demo.url, { password: /the password (\S+)/.exec(demo.stdout)[1] });
    expect(await flawsOf(page)).to.eql([]);

    await follow(page, 'Addresses');
    const addresses = page.locator('td a[href^="/app/ips/"]');
    expect(await addresses.count()).to.be.above(10);
    for (const address of await addresses.allInnerTexts()) {
      expect(address).to.match(/^(192\.0\.2\.|198\.51\.100\.|203\.0\.113\.|2001:db8:)/);
    }

    const worst = await addresses.first().innerText();
    await page.keyboard.press('/');
    await page.keyboard.type(worst);
    await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
    expect(await main(page))
      .to.include(worst)
      .and.include('Blocked under');
    expect([...(await flawsOf(page)), ...page.problems]).to.eql([]);

    expect((await demo.stop()).code).to.equal(0);
    expect([
      ...readdirSync(TMPDIR).filter((name) => name.startsWith('irdb')),
      ...readdirSync(DATA_DIR),
    ]).to.eql([]);
  });
});
