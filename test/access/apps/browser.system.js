import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect } from 'chai';
import { MINUTE } from '#src/platform/time/clock.js';
import {
  PHONE,
  openPage,
  seriousAxeFindings,
  signInLocally,
  signInThroughProvider,
} from '../../support/browser.js';
import { cleanUp, scratchDir } from '../../support/cleanup.js';
import { cliOutput, spawnCli } from '../../support/cli.js';
import { APP, Delegation } from '../../support/delegation.js';
import { eventually } from '../../support/http.js';
import { addUi } from '../../support/ui.js';

const ADMIN = '/api/v1/admin';

describe('acting for a person, in Chromium', () => {
  let site, app, ui, person;

  before(async () => {
    site = await Delegation.start({ keep: true });
    app = site.app;
    ui = await addUi(app, { LOCAL_ADMIN_ENABLED: 'true' }, { keep: true });
    await app.restart({ API_PORT: new URL(app.url).port, UI_ORIGIN: ui.url });
  });
  beforeEach(async () => (person = await site.addPerson('operator')));

  async function review({ review_url }, options) {
    const page = await openPage(ui.url, options);
    await page.goto(review_url);
    await signInThroughProvider(page, person.subject);
    return page;
  }

  async function pageOfTheApp() {
    const server = createServer((_request, response) => response.end('Back in the app'));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    cleanUp(() => server.close().closeAllConnections());
    return `http://127.0.0.1:${server.address().port}/connected`;
  }

  const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
  const heading = (page, name) => page.getByRole('heading', { name }).waitFor();

  it('signs the CLI in', async () => {
    const env = { XDG_CONFIG_HOME: scratchDir() };
    const run = spawnCli(['login', app.url, '--no-browser'], env);
    const page = await openPage(ui.url);
    await page.goto(await eventually(() => /(http\S+)\n/.exec(run.stderr)[1]));
    await page.getByLabel('Account').fill(person.subject);
    await press(page, 'Continue');
    await page.getByText('You can close this tab').waitFor();
    expect((await run.ended).code).to.equal(0);
    expect(await cliOutput(['whoami'], env)).to.include(person.subject);
  });

  it('approves an app, returns to it, and revokes it', async () => {
    const redirect_url = await pageOfTheApp();
    const requested = { policies: ['strict', 'moderate'], lists: ['manual_blocks', 'allowlist'] };
    const request = await site.requestAccess({ requested, redirect_url });
    const page = await review(request);
    expect(await page.getByLabel('paranoid').count()).to.equal(0);
    expect(await page.getByLabel('Allowlist', { exact: true }).isChecked()).to.equal(false);
    expect(await seriousAxeFindings(page)).to.eql([]);
    await page.getByLabel('moderate').uncheck();
    await page.getByLabel('Manual blocks', { exact: true }).check();
    await press(page, 'Approve');
    await page.waitForURL(`${redirect_url}?id=${request.id}&status=approved`);
    expect((await request.poll()).role).to.equal('operator');

    const { access_token: jwt } = await site.tokensAtProvider(person);
    const clients = [jwt, (await site.exchange(jwt).expect(200)).body.access_token].map((token) =>
      app.as(token),
    );
    for (const [index, client] of clients.entries()) {
      expect((await client.get(`${ADMIN}/policies`)).body.items.map(({ name }) => name)).to.eql(['strict']);
      await client.post(`${ADMIN}/manual-blocks`, { value: `192.0.2.${index}` }).expect(201);
      await client.post(`${ADMIN}/allowlist`, { value: `192.0.2.${index}` }).expect(403);
    }

    await page.goto('/app/me');
    await page.getByRole('link', { name: 'My apps' }).first().click();
    expect(await page.getByRole('row', { name: APP }).innerText())
      .to.include('strict')
      .and.include('Manual blocks');
    expect(await seriousAxeFindings(page)).to.eql([]);
    await page.getByRole('link', { name: `Revoke ${APP}` }).click();
    await press(page, 'Revoke');
    await page.getByText('No app acts for you').waitFor();
    for (const client of clients) await client.get(`${ADMIN}/me`).expect(401);
    expect(page.problems).to.eql([]);
  });

  it("denies on a phone without scripts, shows the app's markup as text, and does not leave by itself", async () => {
    const app_client_id = `<img src=x onerror=alert(1)>${'w'.repeat(200)}`;
    const request = await site.requestAccess({ app_client_id, redirect_url: await pageOfTheApp() });
    const page = await review(request, { viewport: PHONE, javaScriptEnabled: false });
    const { x, width } = await page.getByText(app_client_id).boundingBox();
    expect(x + width).to.be.at.most(PHONE.width);
    const [answer] = await Promise.all([page.waitForResponse(/\?decided/), press(page, 'Deny')]);
    expect(answer.headers()).to.not.have.property('refresh');
    await heading(page, 'Denied');
    expect(await page.getByRole('link', { name: 'Go on to' }).getAttribute('href')).to.include(
      'status=denied',
    );
    expect((await request.poll()).status).to.equal('denied');
  });

  it('keeps what was ticked when the form fails, and tells a second tab that it is too late', async () => {
    const request = await site.requestAccess({ requested: { lists: ['allowlist'] } });
    const page = await review(request);
    const second = await page.context().newPage();
    await second.goto(request.review_url);

    await page.getByLabel('Viewer').check();
    await page.getByLabel('paranoid').check();
    await page.getByLabel('Allowlist', { exact: true }).check();
    await press(page, 'Approve');
    expect(await page.getByRole('alert').innerText()).to.include('Only an operator can change a list');
    await page.getByLabel('Allowlist', { exact: true }).uncheck();
    await press(page, 'Approve');
    await heading(page, 'Approved');

    const [answer] = await Promise.all([
      second.waitForResponse(request.review_url),
      press(second, 'Approve'),
    ]);
    expect(answer.status()).to.equal(409);
    expect(await second.getByRole('alert').innerText()).to.include('already decided');
    const { role, approved } = await request.poll();
    expect([role, approved.policies.map(({ name }) => name)]).to.eql(['viewer', ['paranoid']]);
  });

  it('tells the local admin why they cannot approve, and says when a request has expired', async () => {
    const page = await openPage(ui.url);
    await page.goto((await site.requestAccess()).review_url);
    await signInLocally(page);
    await page.getByText('The local admin cannot approve an app').waitFor();
    expect(await page.getByRole('button', { name: 'Approve' }).count()).to.equal(0);
    app.clock.advance(10 * MINUTE);
    await page.reload();
    await heading(page, 'This request has expired');
  });
});
