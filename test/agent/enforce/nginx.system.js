import { expect } from 'chai';
import { save, serverDir, startNginx, statusFor } from '../../blocklists/formats/servers.js';
import { startApp } from '../../support/app.js';
import { runCli, spawnCli } from '../../support/cli.js';
import { eventually } from '../../support/http.js';
import { newNamespace } from '../../support/netns.js';

describe('sync before a real nginx', () => {
  it('reloads it at each change, and leaves it a file that loads when the format is wrong', async () => {
    const app = await startApp();
    const host = await newNamespace();
    const dir = serverDir();
    const ip = '192.0.2.7';
    await host.addAddresses(ip);
    const output = save(dir, 'irdb.geo', '');
    const { command } = await startNginx(host, dir);
    const env = { IRDB_URL: await host.expose(app), IRDB_TOKEN: (await app.addConsumer()).token };
    const args = ['sync', '--target=file', `--output=${output}`, `--reload=${command.join(' ')} -s reload`];
    const answers = (status) => eventually(async () => expect(await statusFor(host, ip)).to.equal(status));

    await app.block(ip);
    const { code, stderr } = await runCli([...args, '--format=apache', '--once'], env, { wrap: host.wrap });
    expect(code).to.equal(1);
    expect(stderr).to.include('[emerg]');
    await host.run([...command, '-t']);

    spawnCli([...args, '--format=nginx'], env, { wrap: host.wrap });
    await answers(403);
    await app.allow(ip);
    await answers(200);
  });
});
