import { expect } from 'chai';
import { hostKey, keyMadeBy } from '../access/team.js';
import { adminOf, startAppWithUi } from '../support/ui.js';

describe('tokens in the UI', () => {
  it('show who made them and what a cascade would revoke, also below a revoked one', async () => {
    const app = await startAppWithUi();
    const admin = await adminOf(app.ui);
    const leaked = await hostKey(app, 'admin', { name: 'leaked' });
    const made = await keyMadeBy(app, leaked, 'viewer');
    const revoke = `/app/tokens/${leaked.id}/revoke`;
    const last4 = `…${made.token.slice(-4)}`;
    expect((await admin.open('/app/tokens?name=leaked')).words)
      .to.include('The host')
      .and.not.include(last4);
    expect((await admin.open(`/app/tokens/${made.id}`)).words).to.include(`Made by Token ${leaked.id}`);

    await admin.fill(revoke);
    await made.get('/api/v1/admin/me').expect(200);
    expect((await admin.open(`/app/tokens/${leaked.id}`)).words)
      .to.include('Revoked')
      .and.include(last4);
    expect((await admin.open(revoke)).words)
      .to.include('Also revoke the 1 token below')
      .and.include(last4);
    expect((await admin.fill(revoke, { cascade: 'true' })).words).to.include('and 1 descendant');
    await made.get('/api/v1/admin/me').expect(401);
  });
});
