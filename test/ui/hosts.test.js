import { expect } from 'chai';
import { adminOf, startAppWithUi } from '../support/ui.js';

describe('the pages of hosts', () => {
  let app, admin;
  beforeEach(async () => {
    app = await startAppWithUi();
    admin = await adminOf(app.ui);
  });
  const invite = async (fields) =>
    (await admin.fill('/app/hosts/new', { api_url: 'https://irdb.example.org', ...fields })).text;
  const enrol = (text) => app.as(/irdb_enr_\w{32}/.exec(text)[0]).post('/api/v1/enrol', { name: '<b>web' });

  it('lead from a line to paste to what the host stopped', async () => {
    const line = await invite();
    expect(line).to.include(
      'curl -fsS https://irdb.example.org/agent/install.sh | sudo sh -s -- --key irdb_enr_',
    );
    const { body } = await enrol(line).expect(201);
    const beat = {
      version: '1',
      mode: 'enforce',
      entries: 1,
      dropped: 4321,
      top: [{ ip: '192.0.2.7', packets: 1234 }],
    };
    await app.as(body.consumer_token).post('/api/v1/heartbeat', beat).expect(204);
    expect((await admin.get('/app/hosts')).text)
      .to.include('In step')
      .and.include('4,321')
      .and.include('&lt;b>web');
    expect((await admin.get('/app/dashboard')).text).to.include('Packets stopped per hour');
    expect((await admin.get('/app/ips/192.0.2.7')).text)
      .to.include('Where it was stopped')
      .and.include('1,234');
  });

  it('warn of plain HTTP, and revoke a key', async () => {
    const line = await invite({ api_url: 'http://irdb.example.org', mode: 'observe' });
    expect(line).to.include('--mode observe').and.include('plain HTTP');
    await admin.fill('/app/enrolment-keys/1/revoke');
    await enrol(line).expect(401);
  });
});
