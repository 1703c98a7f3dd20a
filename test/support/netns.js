import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { pipeline } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { cleanUp } from './cleanup.js';
import { programOutput, startProgram } from './programs.js';

const AGENT = fileURLToPath(new URL('netns-agent.js', import.meta.url));

/** A network with its own addresses and firewall, and no way out. It has no name, so nothing outlives the test. */
class Namespace {
  #agent;
  #options;
  #pending = new Map();
  #serial = 0;

  constructor(agent, options) {
    this.#agent = agent;
    this.#options = options;
    /** Put before a command to run it inside, as in `spawnCli(args, env, { wrap })`. */
    this.wrap = ['nsenter', `--net=/proc/${agent.pid}/ns/net`];
    agent.on('message', ({ id, error }, handle) => {
      const { resolve, reject } = this.#pending.get(id);
      this.#pending.delete(id);
      if (error) reject(Object.assign(new Error(error.message), error));
      else resolve(handle);
    });
  }

  /** The standard output of a program that must succeed. */
  run(words, options) {
    return programOutput([...this.wrap, ...words], options);
  }

  start(words, options) {
    return startProgram([...this.wrap, ...words], { ...this.#options, ...options });
  }

  /** Makes these bare addresses local, so that one namespace can play several hosts. */
  addAddresses(...addresses) {
    return this.#ip(addresses.map((address) => addressCommand(address, 'lo')));
  }

  /** Joins two namespaces with a cable. Addresses have a prefix length, such as `192.0.2.1/24`. */
  async link(ownAddresses, other, otherAddresses) {
    const device = `veth${this.#agent.pid}_${++this.#serial}`;
    const raise = (addresses) => [
      ...addresses.map((address) => addressCommand(address, device)),
      `link set ${device} up`,
    ];
    await this.#ip([
      `link add name ${device} type veth peer name ${device} netns ${other.#agent.pid}`,
      ...raise(ownAddresses),
    ]);
    await other.#ip(raise(otherAddresses));
  }

  /** A `net.Server` in this process that listens inside. */
  async listen(host, port = 0) {
    const server = await this.#socket('listen', { host, port });
    const sockets = [];
    server.on('connection', (socket) => sockets.push(socket.on('error', () => undefined)));
    cleanUp(() => {
      server.close();
      for (const socket of sockets) socket.destroy();
    }, this.#options);
    return server;
  }

  /** A bound `dgram.Socket` in this process that sends and receives inside. */
  async udp(host, port = 0) {
    const socket = await this.#socket('udp', { host, port });
    cleanUp(() => socket.close(), this.#options);
    return socket;
  }

  /** A `net.Socket` in this process that was connected from inside. */
  connect(host, port, { from, timeoutMs = 10_000 } = {}) {
    return this.#socket('connect', { host, port, localAddress: from, timeoutMs });
  }

  /** True if a TCP connection opens, and false if its packets vanish. A refusal throws. */
  async reaches(host, port, { from, timeoutMs = 500 } = {}) {
    try {
      (await this.connect(host, port, { from, timeoutMs })).destroy();
      return true;
    } catch (error) {
      if (error.code === 'ETIMEDOUT') return false;
      throw error;
    }
  }

  /** Makes a server of the test reachable inside, and answers its URL there. It follows `site.url` over restarts. */
  async expose(site, host = '127.0.0.1') {
    const server = await this.listen(host);
    server.on('connection', (inside) => {
      const { hostname, port } = new URL(site.url);
      const outside = connect({ host: hostname, port, noDelay: true });
      pipeline(inside.setNoDelay(), outside, inside, () => undefined);
    });
    return `http://${host.includes(':') ? `[${host}]` : host}:${server.address().port}`;
  }

  #ip(commands) {
    return this.run(['ip', '-batch', '-'], { input: `${commands.join('\n')}\n` });
  }

  #socket(kind, options) {
    return new Promise((resolve, reject) => {
      const id = ++this.#serial;
      this.#pending.set(id, { resolve, reject });
      this.#agent.send({ id, kind, options });
    });
  }
}

function addressCommand(address, device) {
  return `address add ${address} dev ${device}${address.includes(':') ? ' nodad' : ''}`;
}

/** A new namespace with loopback up. It needs root, and ends with the test or, with `keep`, with the run. */
export async function newNamespace({ keep } = {}) {
  const agent = spawn('unshare', ['--net', process.execPath, AGENT], {
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  const exited = once(agent, 'exit');
  // Until the agent speaks, its process may still be in the machine's own namespace.
  await Promise.race([
    once(agent, 'message'),
    exited.then(() => Promise.reject(new Error('Cannot make a network namespace; this test needs root.'))),
  ]);
  cleanUp(() => agent.kill() && exited, { keep });
  const namespace = new Namespace(agent, { keep });
  await namespace.run(['ip', 'link', 'set', 'lo', 'up']);
  return namespace;
}
