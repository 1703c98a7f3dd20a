import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { DAY, HOUR } from '#src/platform/time/clock.js';
import { hosts, startFeedSource } from '../support/feed-source.js';
import { eventually } from '../support/http.js';
import { adminOf, fieldsOf, startAppWithUi } from '../support/ui.js';

describe('the pages that shape the lists', () => {
  let app, admin, consumer;
  beforeEach(async () => {
    app = await startAppWithUi({ env: { FEED_ALLOW_PRIVATE_URLS: 'true' } });
    [admin, consumer] = await Promise.all([adminOf(app.ui), app.addConsumer({ policy: 'strict' })]);
  });

  const confirm = async (pending) => {
    const preview = await pending;
    return admin.submit(preview.url.pathname, fieldsOf(preview));
  };

  it('block, edit and delete an entry, asking first, and say what became of it', async () => {
    const added = await admin.fill('/app/manual-blocks/new', { value: ' 192.0.2.77/30 ', expires_at: 24 });
    expect(added.words).to.include('Blocked 192.0.2.76/30').and.include('has host bits set');
    await admin.fill('/app/manual-blocks/1', { reason: 'Scraper' });
    const { body } = await app.admin.get('/api/v1/admin/manual-blocks/1');
    expect(body).to.include({ reason: 'Scraper', expires_at: app.clock.in(DAY) });

    expect((await admin.get('/app/manual-blocks/1/delete')).words).to.include('Delete 192.0.2.76/30');
    expect(await consumer.list()).to.deep.equal(['192.0.2.76/30']);
    await admin.submit('/app/manual-blocks/1/delete');
    expect(await consumer.list()).to.deep.equal([]);
    expect((await admin.fill('/app/manual-blocks/new', { value: '10.1.2.3' })).words).to.match(
      /special range/,
    );
  });

  it('keep what was typed when a form fails, and mark the field', async () => {
    const page = await admin.fill('/app/allowlist/new', {
      value: '010.1.1.1',
      reason: 'Our "office"',
      expires_at: 4,
    });
    expect(page.status).to.equal(400);
    expect(fieldsOf(page)).to.deep.include({
      value: ['010.1.1.1'],
      reason: ['Our "office"'],
      expires_at: '4',
    });
    expect(page.text.match(/<input [^>]*aria-invalid="true"[^>]*>/g).join()).to.match(
      /^[^,]*name="value"[^,]*$/,
    );
    expect(page.words).to.include('leading zero');

    const comma = await admin.fill('/app/categories/new', { slug: 'bots', decay_param: '1,5' });
    expect(comma.words).to.include('Days must be a number, with a point for decimals');
    const taken = await admin.fill('/app/categories/new', { slug: 'spam' });
    expect([taken.status, taken.words.includes('Slug is already taken')]).to.deep.equal([409, true]);
  });

  it('import pasted lines and uploaded files, and show the rejected lines', async () => {
    const pasted = await confirm(
      admin.fill('/app/manual-blocks/import', {
        lines: '\r\n192.0.2.1\r\n192.0.2.300\r\n192.0.2.2 # two',
      }),
    );
    expect(pasted.words).to.include('Added 2').and.include('Line 3 192.0.2.300');
    const utf16 = Buffer.from('\ufeffip;note\r\n192.0.2.2;ours\r\n', 'utf16le');
    expect((await confirm(admin.upload('/app/allowlist/import', gzipSync(utf16)))).words).to.include(
      'Added 1',
    );
    expect(await consumer.list()).to.deep.equal(['192.0.2.1']);

    const empty = await admin.fill('/app/allowlist/import', { lines: 'no address here' });
    expect(empty.text).to.match(/<textarea [^>]*aria-invalid="true"[^>]*>\nno address here</);
    expect(
      (await admin.upload('/app/allowlist/import', '192.0.2.3', { lines: '192.0.2.4' })).words,
    ).to.include('not both');
  });

  it('show what a list means before it changes anything, and keep the terms through that step', async () => {
    const lines = 'allow 192.0.2.3;\ndeny 192.0.2.0/30;\ndeny <b>;';
    const preview = await admin.fill('/app/manual-blocks/import', {
      lines,
      reason: 'Old "proxy"',
      expires_at: 24,
    });
    expect(preview.words)
      .to.include('Read as nginx Entries 1 IPv4 addresses 3 Exceptions 1')
      .and.include('The widest entries 192.0.2.0/31 192.0.2.2 ')
      .and.match(/1 exception .* 192\.0\.2\.3 /);
    expect(preview.text).not.to.include('<b>');
    expect(await consumer.list()).to.deep.equal([]);

    await confirm(preview);
    const { body } = await app.admin.get('/api/v1/admin/manual-blocks/1');
    expect(body).to.include({ reason: 'Old "proxy"', expires_at: app.clock.in(DAY) });
    expect(await consumer.list()).to.deep.equal(['192.0.2.0/31', '192.0.2.2']);
  });

  it('ask for a large file again, and import only the one that was previewed', async () => {
    const path = '/app/manual-blocks/import';
    const fileOf = (ip) => `#${' '.repeat(5 * 2 ** 20)}\n${ip}`;
    await admin.get(path);
    const preview = await admin.upload(path, fileOf('192.0.2.1'));
    expect(preview.words).to.include('Choose the file again');
    const [previewed] = fieldsOf(preview).previewed;
    expect((await admin.upload(path, '192.0.2.2', { previewed })).words).to.include(
      'not the list that you saw',
    );
    await admin.upload(path, fileOf('192.0.2.1'), { previewed });
    expect(await consumer.list()).to.deep.equal(['192.0.2.1']);
  });

  it('preview a policy, and save only what was previewed', async () => {
    const reporter = await app.addReporter();
    await reporter.reportAll(['192.0.2.1', '192.0.2.2', '192.0.2.2']);
    await app.settled();
    const path = `/app/policies/${consumer.policyId}/edit`;
    const preview = await admin.fill(path, { 'threshold.brute_force': '1.5', 'threshold.spam': '' });
    expect(preview.words)
      .to.include('would have 1 entry')
      .and.match(/0 added 1 removed 192\.0\.2\.1 /);

    const changed = await admin.submit(path, {
      ...fieldsOf(preview),
      'threshold.brute_force': '9',
      intent: 'save',
    });
    expect(changed.words).to.include('changed after its preview').and.include('2 removed');
    expect(await consumer.list()).to.have.length(2);

    await admin.submit(path, { ...fieldsOf(preview), intent: 'save' });
    expect(await consumer.list()).to.deep.equal(['192.0.2.2']);
    expect((await app.find('policies', 'strict')).thresholds)
      .to.include({ scanner: 0.75 })
      .and.not.have.property('spam');
  });

  it('add, change and delete policies and categories, and say what stands in the way', async () => {
    await admin.fill('/app/categories/new', { slug: 'bots', decay_function: 'linear', decay_param: '3' });
    const { id } = await app.find('categories', 'bots');
    expect((await admin.fill(`/app/categories/${id}`, { name: 'Bots' })).words).to.include(
      'bots · Falls evenly to 0 in 3 days',
    );
    const preview = await admin.fill('/app/policies/new', { name: 'new one' });
    const policy = await admin.submit('/app/policies/new', { ...fieldsOf(preview), intent: 'save' });

    expect((await admin.fill(`/app/categories/${id}/delete`)).words).to.include(
      'give it a threshold: new one',
    );
    expect((await admin.fill(`${policy.url.pathname}/delete`)).words).to.include('Deleted new one');
    expect((await admin.fill(`/app/categories/${id}/delete`)).words).to.include('Deleted Bots');
  });

  it('add a feed to a policy, fill it by upload, and show its rejected lines', async () => {
    const form = await admin.fill('/app/feeds/new', { name: 'mine', policies: consumer.policyId });
    const feed = await confirm(admin.upload(form.url.pathname, '198.51.100.0/24\n198.51.100\n'));
    expect(feed.words).to.include('Read 1 entry, and rejected 1').and.include('Line 2 198.51.100 ');
    expect(await consumer.list()).to.deep.equal(['198.51.100.0/24']);
    expect((await admin.fill('/app/feeds/1/delete')).words).to.include('include the feed: strict');
  });

  it('fetch a feed, keep the secret in its URL, and show it failing or held', async () => {
    const source = await startFeedSource(hosts(200).join('\n'));
    await admin.fill('/app/feeds/new', { name: 'remote', url: `${source.url}?key=hush` });
    expect((await admin.get('/app/feeds/1')).words).to.include('being fetched for the first time');
    await admin.submit('/app/jobs/refresh-feeds/run');
    await eventually(async () => expect((await app.find('feeds', 'remote')).status).to.equal('ok'));
    expect((await admin.fill('/app/feeds/1/edit', { description: 'Edited' })).text).not.to.include('hush');

    source.answer = 500;
    expect((await admin.submit('/app/feeds/1/refresh')).words).to.include('The last good copy stays in use');
    expect(source.requests.at(-1).url).to.include('key=hush');
    expect((await admin.get('/app/dashboard')).words).to.include('Feed remote was not updated');

    source.answer = '192.0.2.1';
    app.clock.advance(3 * HOUR);
    await eventually(async () => {
      await admin.submit('/app/jobs/refresh-feeds/run');
      expect((await admin.get('/app/feeds/1')).words).to.include('Review the held copy');
    });
    expect((await admin.fill('/app/feeds/1/accept')).words).to.include('Entries 1 ');
    expect((await admin.fill('/app/feeds/1/delete')).words).to.include('Deleted remote');
  });
});
