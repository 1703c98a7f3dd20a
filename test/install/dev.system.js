import { appendFileSync, cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { root } from '../../bin/checkout.js';
import { scratchDir } from '../support/cleanup.js';
import { eventually } from '../support/http.js';
import { newInstallation } from '../support/installation.js';
import { startProgram } from '../support/programs.js';

const FOLDERS = ['bin', 'generated', 'migrations', 'src'];
const FILES = ['knexfile.ts', 'openapi.yaml', 'package.json', 'package-lock.json', 'tsconfig.json'];
const WAIT_MS = 120_000;

function copyOfCheckout() {
  const copy = scratchDir();
  for (const name of [...FOLDERS, ...FILES]) cpSync(root + name, join(copy, name), { recursive: true });
  symlinkSync(`${root}node_modules`, join(copy, 'node_modules'));
  return copy;
}

describe('npm run dev', () => {
  it('restarts on an edit, outlives broken ones, and stops its server with npm', async function () {
    this.timeout(300_000);
    const cwd = copyOfCheckout();
    const source = join(cwd, 'src/app/server.ts');
    const original = readFileSync(source, 'utf8');
    const dev = startProgram(['npm', 'run', 'dev'], { cwd, env: await newInstallation() });
    const says = (pattern) => eventually(() => expect(dev.stderr).to.match(pattern), WAIT_MS);
    const urlOfStart = (index) =>
      eventually(() => [...dev.stdout.matchAll(/its API at (\S+)/g)][index][1], WAIT_MS);
    const health = (url) =>
      fetch(`${url}/healthz`).then(
        ({ status }) => status,
        () => 'down',
      );

    const first = await urlOfStart(0);
    appendFileSync(source, 'const = ;\n');
    await says(/src\/app\/server\.ts\(\d+,\d+\): error[^]*The build failed/);
    expect(await health(first)).to.equal(200);

    writeFileSync(source, `${original}throw new Error('A broken edit');\n`);
    await says(/A broken edit[^]*The server ended/);
    expect(await health(first)).to.equal('down');

    writeFileSync(source, `${original}console.error('A good edit');\n`);
    const second = await urlOfStart(1);
    await says(/A good edit/);
    expect(await health(second)).to.equal(200);

    await dev.stop();
    expect(await health(second)).to.equal('down');
  });
});
