// Run by .ci/install-check.sh as root, on the image's Node.
import { chmodSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { scratchDir } from '../support/cleanup.js';
import { programOutput, startProgram } from '../support/programs.js';
import { freePort } from '../support/servers.js';
import { followDockerfile } from './dockerfile.js';
import { runMainJob } from './main-job.js';

describe("the Dockerfile's steps", () => {
  it('give an image with no secret or test, whose entry command does the main job without root', async () => {
    const project = scratchDir();
    const folder = scratchDir();
    await programOutput(['git', 'clone', '--quiet', process.env.TEST_REPOSITORY, project]);
    mkdirSync(join(project, 'data'));
    for (const secret of ['.env', 'data/irdb.sqlite']) writeFileSync(join(project, secret), 'private');
    chmodSync(folder, 0o755);

    const image = await followDockerfile(project, folder);
    const { USER, VOLUME, ENTRYPOINT, CMD, HEALTHCHECK } = image.config;
    expect(image.base).to.include(`node:${parseInt(process.versions.node)}-`);
    expect(process.release.lts).to.be.a('string');
    expect(
      readdirSync(join(folder, 'build/app')).filter((name) => /^(\.env|data|test|\.git)$/.test(name)),
    ).to.eql([]);
    expect(readdirSync(image.path('/app'))).to.have.members([
      'bin',
      'dist',
      'examples',
      'node_modules',
      'oclif.manifest.json',
      'openapi.yaml',
      'package.json',
    ]);
    expect(
      readdirSync(image.path('/app/node_modules')).filter((name) => /^(mocha|typescript|oclif)$/.test(name)),
    ).to.eql([]);

    const [uid, gid] = USER.split(':');
    const asUser = (words) => ['setpriv', '--reuid', uid, '--regid', gid, '--clear-groups', ...words];
    const { cwd, env } = image.options;
    const ports = { BIND_ADDRESS: '127.0.0.1', API_PORT: await freePort(), UI_PORT: await freePort() };
    const options = { cwd, env: { ...env, ...ports, HOME: '/nonexistent' } };
    const health = async () => (await startProgram(asUser(HEALTHCHECK), options).ended).code;
    await runMainJob({
      command: (args) => asUser([...ENTRYPOINT, ...args]),
      serve: CMD,
      options,
      dataDir: image.path(VOLUME),
      whileServing: async () => expect(await health()).to.equal(0),
    });
    expect(await health()).to.equal(1);
    expect(statSync(join(image.path(VOLUME), 'irdb.sqlite')).uid)
      .to.equal(Number(uid))
      .and.not.equal(0);
  });
});
