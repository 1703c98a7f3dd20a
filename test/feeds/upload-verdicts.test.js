import { expect } from 'chai';
import { startApp } from '../support/app.js';

const RULES = 'allow 192.0.2.1;\ndeny 192.0.2.0/31;\n';

describe('a file with verdicts, sent to the API', () => {
  let app;
  beforeEach(async () => (app = await startApp()));
  const send = (method, path, text) =>
    app.admin[method](`/api/v1/admin/${path}`).type('text/plain').send(text);
  const addFeed = async (action) =>
    (await app.admin.post('/api/v1/admin/feeds').send({ name: action, action }).expect(201)).body.id;

  it('gives a feed or a list the lines with its own verdict', async () => {
    const blocked = { form: 'nginx', widest: ['192.0.2.0'], addresses: 1, exceptions: ['192.0.2.1'] };
    const allowed = { form: 'nginx', widest: ['192.0.2.1'], addresses: 1, exceptions: ['192.0.2.0/31'] };
    for (const [method, path, expected] of [
      ['put', `feeds/${await addFeed('block')}/entries`, blocked],
      ['put', `feeds/${await addFeed('allow')}/entries`, allowed],
      ['post', 'manual-blocks/import', blocked],
      ['post', 'allowlist/import', allowed],
    ]) {
      expect((await send(method, path, RULES).expect(200)).body, path).to.deep.include(expected);
    }
  });

  it('empties a feed whose action changes, unless its file had one verdict', async () => {
    const id = await addFeed('block');
    await send('put', `feeds/${id}/entries`, '192.0.2.9').expect(200);
    expect((await app.change('feeds', id, { action: 'allow' })).status).to.equal('ok');
    await send('put', `feeds/${id}/entries`, RULES).expect(200);
    expect((await app.change('feeds', id, { action: 'block' })).status).to.equal('empty');
    expect(await app.db.sql.scalar('SELECT COUNT(*) FROM feed_chunks')).to.equal(0);
  });

  it('warns of whom an import would lock out', async () => {
    const { body } = await send(
      'post',
      'manual-blocks/import?dry_run=true&client_ip=192.0.2.9',
      '192.0.2.0/24',
    ).expect(200);
    expect(body.lockouts).to.eql(['192.0.2.0/24 covers 192.0.2.9, your own address.']);
  });

  it('neither changes nor flags a feed on a dry run', async () => {
    const id = await addFeed('block');
    const before = (await app.admin.get(`/api/v1/admin/feeds/${id}`)).body;
    expect((await send('put', `feeds/${id}/entries?dry_run=true`, RULES).expect(200)).body.accepted).to.equal(
      1,
    );
    await send('put', `feeds/${id}/entries?dry_run=true`, 'nothing').expect(400);
    expect((await app.admin.get(`/api/v1/admin/feeds/${id}`)).body).to.deep.equal(before);
  });
});
