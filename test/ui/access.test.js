import { expect } from 'chai';
import { SERVICE_TOKEN } from '../support/app.js';
import { startProvider } from '../support/oidc-provider.js';
import { Visitor, adminOf, startAppWithUi } from '../support/ui.js';

/** Every page that links lead to, by path. One address stands for all. */
async function crawl(visitor) {
  const pages = new Map();
  const queue = new Set(['/app/dashboard']);
  for (const path of queue) {
    const page = await visitor.open(path);
    pages.set(path, page);
    for (const [, href] of (page.text ?? '').matchAll(/href="(\/app[^"]*)"/g)) {
      if (!/preset=|\/(roles|categories|policies)\/(?!1\b|new|viewer|desk)|export/.test(href))
        queue.add(href.replaceAll('&amp;', '&'));
    }
  }
  return pages;
}

describe('who may do what in the UI', () => {
  let app, admin, provider, reporter;
  before(async () => {
    provider = await startProvider({ keep: true });
    app = await startAppWithUi({ env: { ...provider.env, LOCAL_ADMIN_ENABLED: 'true' }, keep: true });
    admin = await adminOf(app.ui);
    reporter = await app.addReporter({ name: 'web-1' });
    await Promise.all([
      app.addReporter({ name: 'web-2' }),
      app.addConsumer(),
      app.create('feeds', { name: 'feed' }),
    ]);
    await Promise.all([reporter.report('192.0.2.1'), app.block('192.0.2.1'), app.allow('192.0.2.1')]);
    await app.settled();
  });

  /** They are turned away once, get the role by hand, and sign in. */
  async function personWith(role_id, name = role_id) {
    provider.accounts[name] = {};
    const visitor = new Visitor(app.ui.url);
    await visitor.signInAs(name);
    const path = `/app/users/${(await app.admin.get('/api/v1/admin/users')).body.items.at(-1).id}`;
    await admin.fill(path, { role_id });
    await visitor.signInAs(name);
    return Object.assign(visitor, { path });
  }

  const formsOf = {
    auditor: [],
    viewer: [],
    operator: ['allowlist', 'ips', 'manual-blocks'],
    admin: [
      'allowlist',
      'categories',
      'consumers',
      'feeds',
      'group-mappings',
      'hosts',
      'ips',
      'jobs',
      'manual-blocks',
      'new-role',
      'policies',
      'reporters',
      'tokens',
      'users',
    ],
  };
  for (const [role, sections] of Object.entries(formsOf)) {
    it(`offers the ${role} only links that open, and only the forms of that role`, async () => {
      const pages = [...(await crawl(await personWith(role)))];
      expect(pages.filter(([, { status }]) => status !== 200).map(([path]) => path)).to.deep.equal([]);
      const writing = pages.filter(([, { text }]) => /method="post" action="\/app/.test(text));
      expect([...new Set(writing.map(([path]) => path.split(/[/?]/)[2]))].sort()).to.deep.equal(sections);
      for (const [path, { text }] of pages) {
        expect(text, path)
          .not.to.include(SERVICE_TOKEN)
          .and.not.match(/undefined|NaN|\[object/);
        expect(text.includes('role="search"'), path).to.equal(role !== 'auditor');
      }
    });
  }

  it('refuses a write that it did not offer', async () => {
    const viewer = await personWith('viewer', 'curious');
    const answer = await viewer.post('/app/manual-blocks/new', { value: '192.0.2.9' });
    expect([answer.status, answer.words.includes('manual_blocks.write')]).to.deep.equal([403, true]);
  });

  it('builds a role that opens one reporter, and nothing else', async () => {
    const form = await admin.fill('/app/new-role', { name: 'Desk' });
    const scope = `reporter:${reporter.id}`;
    const misfit = await admin.fill(form.url, { permission: ['reporters.read', 'ips.read'], scope });
    expect(misfit.words).to.include('ips.read cannot be limited to a reporter');
    const role = await admin.fill(form.url, { permission: ['reporters.read', 'reporters.write'], scope });
    expect(role.words).to.include('Only the reporter web-1');

    const person = await personWith('desk');
    const pages = await crawl(person);
    expect([...pages.values()].map(({ status }) => status)).to.satisfy((all) =>
      all.every((status) => status === 200),
    );
    expect(pages.get('/app/reporters').words)
      .to.include('web-1')
      .and.not.include('web-2')
      .and.not.include('Add a reporter');
    expect((await person.get('/app/reporters/new')).status).to.equal(403);
    expect(
      (await person.fill(`/app/reporters/${reporter.id}/edit`, { description: 'Ours' })).words,
    ).to.include('Saved');

    const removal = /href="([^"]*remove\?permission=reporters.write[^"]*)"/
      .exec(role.text)[1]
      .replaceAll('&amp;', '&');
    await admin.fill(removal);
    expect((await person.get(`/app/reporters/${reporter.id}/edit`)).status).to.equal(403);
    expect((await admin.fill('/app/roles/desk/edit', { name: 'Front desk' })).words).to.include(
      'Saved Front desk',
    );
    expect((await admin.fill('/app/roles/desk/delete')).words).to.include('holds the role');
    await admin.fill(`${person.path}/roles/desk/remove`);
    expect((await admin.fill('/app/roles/desk/delete')).words).to.include('Deleted Front desk');
    expect((await person.get('/app/me')).location).to.equal('/no-access');
  });

  it('disables and enables a person', async () => {
    const { path } = await personWith('viewer', 'leaver');
    expect((await admin.fill(`${path}/disable`)).words).to.include('Disabled leaver');
    expect((await admin.submit(`${path}/enable`)).words).to.include('leaver Enabled');
  });

  it('shows an admin token once, changes its roles and revokes it', async () => {
    const page = await admin.fill('/app/tokens/new', { name: 'script' });
    const me = () => app.as(/irdb_adm_\w+/.exec(page.text)[0]).get('/api/v1/auth/me');
    expect((await admin.get(page.url)).location).to.equal('/app/tokens');
    const path = `/app/tokens/${(await me()).body.actor_id}`;
    await admin.fill(path, { role_id: 'auditor' });
    await admin.fill(`${path}/roles/viewer/remove`);
    expect((await me()).body.roles).to.deep.equal(['auditor']);
    await admin.fill(`${path}/revoke`);
    await me().expect(401);
  });

  it('maps groups, under the name of the person, in an audit log that filters and exports', async () => {
    await admin.fill('/app/group-mappings/new', { group_id: 'ops' });
    expect((await admin.fill('/app/group-mappings/1', { role: 'operator' })).words).to.include(
      'ops operator',
    );
    await admin.fill('/app/group-mappings/1/delete');

    const page = await admin.get('/app/audit-log?subject_type=oidc_role_mapping&actor_kind=user&from=');
    expect(page.words.match(/ admin user 1 oidc_role_mapping 1 /g)).to.have.length(3);
    const csv = await admin.get(/href="([^"]*format=csv)"/.exec(page.text)[1].replaceAll('&amp;', '&'));
    expect(csv.headers['content-disposition']).to.equal('attachment; filename="irdb-audit-log.csv"');
    expect(csv.text.trim().split('\n')).to.have.length(4);
  });
});
