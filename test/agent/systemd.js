import { mkdirSync, readFileSync, readdirSync, rmdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cleanUp, scratchDir } from '../support/cleanup.js';
import { eventually } from '../support/http.js';
import { programOutput, startProgram } from '../support/programs.js';

const BOOT = fileURLToPath(new URL('boot-systemd.sh', import.meta.url));

function removeGroup(path) {
  for (const entry of readdirSync(path, { withFileTypes: true }))
    if (entry.isDirectory()) removeGroup(join(path, entry.name));
  rmdirSync(path);
}

/** A machine with a real systemd and a throwaway root, on the network of `namespace`. `sh` runs a line in it. */
export async function bootSystemd(namespace) {
  const [hierarchy] = (await programOutput(['findmnt', '-nt', 'cgroup2', '-o', 'TARGET'])).split('\n');
  const group = join(hierarchy, `irdb-test-${process.pid}-${Date.now()}`);
  mkdirSync(group);
  const unshare = 'unshare --pid --fork --kill-child --mount --uts --ipc --cgroup';
  const boot = `echo $$ > ${group}/cgroup.procs && exec ${unshare} sh ${BOOT} ${scratchDir()}`;
  const machine = namespace.start(['sh', '-c', boot]);
  cleanUp(async () => {
    machine.child.kill('SIGKILL');
    await machine.ended;
    await eventually(() => removeGroup(group));
  });

  const { pid } = machine.child;
  const init = await eventually(() => {
    const child = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').trim();
    // Until then it may still have this machine's own root.
    if (readFileSync(`/proc/${child}/comm`, 'utf8') !== 'systemd\n')
      throw new Error(`No systemd: ${machine.stderr}`);
    return child;
  });
  const path = '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin';
  const sh = (line, input) =>
    startProgram(['nsenter', '--all', '-t', init, 'env', '-i', `PATH=${path}`, 'sh', '-c', line], { input })
      .ended;
  await eventually(async () => {
    const { code, stderr } = await sh('systemctl is-active multi-user.target');
    if (code !== 0) throw new Error(`systemd is not up: ${stderr}`);
  });
  return { sh, root: `/proc/${init}/root` };
}
