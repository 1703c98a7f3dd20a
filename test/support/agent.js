import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchDir } from './cleanup.js';
import { eventually } from './http.js';
import { programOutput, startProgram } from './programs.js';

export const BUNDLE = fileURLToPath(new URL('../../dist/irdb-agent.mjs', import.meta.url));
const CACHE = fileURLToPath(new URL('../../.cache/node18', import.meta.url));

/** The oldest Node that the agent runs on. It is installed into .cache/ on first use. */
export async function node18() {
  const name = `node-${process.platform}-${process.arch}`;
  const path = join(CACHE, 'node_modules', name, 'bin/node');
  mkdirSync(CACHE, { recursive: true });
  if (!existsSync(path))
    await programOutput(['npm', 'install', '--prefix', CACHE, '--no-save', `${name}@18`]);
  return path;
}

export async function invite(site, fields) {
  const { id } = await site.find('policies', 'strict');
  return (await site.create('enrolment-keys', { policy_id: id, ...fields })).raw_key;
}

/** The bundled agent, with a state folder of its own. `wrap` is a command to run it under, such as a namespace's. */
export class Agent {
  dir = join(scratchDir(), 'state');

  constructor({ wrap = [], node = process.execPath } = {}) {
    Object.assign(this, { wrap, node });
  }

  spawn(command, ...flags) {
    return startProgram([...this.wrap, this.node, BUNDLE, command, '--state-dir', this.dir, ...flags]);
  }

  async enrol(url, key, ...flags) {
    const { code, stderr } = await this.spawn('enrol', '--url', url, '--key', key, ...flags).ended;
    if (code !== 0) throw new Error(`enrol exited ${code}: ${stderr}`);
    return this;
  }

  /** Resolves once it has loaded a list. */
  async start(...flags) {
    this.process = this.spawn('run', ...flags);
    await eventually(() => {
      if (!this.process.stdout.includes('Loaded'))
        throw new Error(`No list was loaded: ${this.process.stderr}`);
    }, 60_000);
    return this;
  }

  stop() {
    return this.process.stop();
  }

  async status() {
    return JSON.parse((await this.spawn('status', '--json').ended).stdout);
  }
}
