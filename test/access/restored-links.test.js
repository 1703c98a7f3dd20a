import { join } from 'node:path';
import { backUp } from '#src/operations/backup/backup.js';
import { restore } from '#src/operations/backup/restore.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { startApp } from '../support/app.js';
import { scratchDir } from '../support/cleanup.js';
import { AUTH } from './team.js';

describe('a password link that was used after a backup', () => {
  it('does not work again after the restore', async () => {
    const app = await startApp();
    const { password_url } = await app.create('users', { username: 'ada' });
    const token = new URL(password_url).searchParams.get('token');
    const file = join(scratchDir(), 'irdb.backup');
    const quiet = () => undefined;
    await backUp(readSettings(app.env), file, { onProgress: quiet });
    await app.service.post(`${AUTH}/password-links/redeem`, { token }).expect(200);
    await app.stop();

    await restore(readSettings(app.env), file, quiet);
    const restored = await startApp({ env: app.env });
    await restored.admin.get('/api/v1/admin/users?username=ada').expect(200, /"total":1/);
    await restored.service.post(`${AUTH}/password-links/redeem`, { token }).expect(404);
  });
});
