import { expect } from 'chai';
import { hosts } from '../support/feed-source.js';
import { Visitor, fieldsOf, startAppWithUi } from '../support/ui.js';

const BLOCK = '/app/manual-blocks/new';

describe('the pages that keep the lists safe', () => {
  let app, admin, consumer;
  beforeEach(async () => {
    const resolveHost = async (name, family) =>
      name === 'office.example.org' && family === 4 ? ['192.0.2.9'] : [];
    app = await startAppWithUi({ env: { TRUSTED_PROXIES: '127.0.0.1' }, resolveHost });
    admin = new Visitor(app.ui.url, { 'X-Forwarded-For': '203.0.113.9' });
    await admin.signIn();
    consumer = await app.addConsumer();
  });
  /** What the form holds, with this box ticked. */
  const ticking = (page, name) => ({
    ...fieldsOf(page),
    [name]: new RegExp(`name="${name}" value="([^"]*)"`).exec(page.text)[1],
  });

  it("ask before a block of the person's own address, and again if the block then covers more", async () => {
    const asked = await admin.fill(BLOCK, { value: '203.0.113.9' });
    expect(asked.words).to.include('203.0.113.9 is your own address');
    await admin.submit(BLOCK, fieldsOf(asked));
    const again = await admin.submit(BLOCK, { ...ticking(asked, 'consent'), value: '203.0.113.0/24' });
    expect(await consumer.list()).to.deep.equal([]);
    await admin.submit(BLOCK, ticking(again, 'consent'));
    expect(await consumer.list()).to.deep.equal(['203.0.113.0/24']);
    expect((await admin.fill('/app/manual-blocks/1', { reason: 'Sure' })).words).to.include('Saved');
  });

  it('offer an admin to force a list that would be too wide', async () => {
    for (let octet = 11; octet < 19; octet++) await app.block(`${octet}.0.0.0/8`);
    const refused = await admin.fill(BLOCK, { value: '30.0.0.0/8' });
    expect([refused.status, refused.words.includes('150,994,944 IPv4 addresses')]).to.deep.equal([409, true]);
    await admin.submit(BLOCK, ticking(refused, 'force'));
    expect(await consumer.list()).to.have.length(9);
  });

  it('take a host name where an address goes, and keep it through an edit', async () => {
    expect((await admin.fill('/app/allowlist/new', { value: 'typo.example.org' })).words).to.include(
      'has no address',
    );
    expect((await admin.fill('/app/allowlist/new', { value: '2001:db8::g' })).words).to.include('hex digits');
    await admin.fill('/app/allowlist/new', { value: 'office.example.org' });
    const page = await admin.fill('/app/allowlist/1', { reason: 'Ours' });
    expect(page.words).to.include('office.example.org 192.0.2.9 Ours');
  });

  it("show a reporter's held reports, and release or retract them", async () => {
    const reporter = await app.addReporter({ name: 'web' });
    const path = `/app/reporters/${reporter.id}`;
    await admin.fill(`${path}/edit`, { max_new_per_hour: 1 });
    await reporter.reportAll(hosts(3));
    expect((await admin.get('/app/dashboard')).words).to.include('Reporter web passed its max_new_per_hour');
    expect((await admin.get(path)).words).to.include('2 reports are held');
    expect((await admin.get(`/app/ips/${hosts(3)[2]}`)).words).to.include('Held');
    expect((await admin.fill(`${path}/release`)).words).to.include('Released 2 reports');
    await app.settled();
    expect(await consumer.list()).to.have.length(3);
    await reporter.report('192.0.2.1');
    expect((await admin.fill(`${path}/retract`)).words).to.not.include('is held');
  });

  it('say what protects an address, and suggest keeping it so', async () => {
    await (await app.addReporter()).report('8.8.8.8');
    expect((await admin.get('/app/ips/8.8.8.8')).words).to.include(
      'kept off the lists by the protection of Google',
    );
    const path = `/app/policies/${consumer.policyId}/edit`;
    const preview = await admin.fill(path, { include_protected: 'true' });
    expect(preview.words).to.include('1 added');
    await admin.submit(path, { ...fieldsOf(preview), intent: 'save' });
    expect(await consumer.list()).to.deep.equal(['8.8.8.8']);
    expect((await admin.get('/app/dashboard')).words).to.include('Turn include_protected off');
  });
});
