import { once } from 'node:events';
import { type IncomingMessage, type ServerResponse, createServer } from 'node:http';
import { type AddressInfo, Server as TcpServer, type Socket } from 'node:net';
import { MINUTE, SECOND } from '../time/clock.js';
import { waitAtMost } from '../time/deadline.js';
import { localUrl } from './local-url.js';

export interface Listener {
  url: string;
  /** Stops taking requests, and resolves once those in flight are answered. */
  close(): Promise<void>;
}

const LIMITS = {
  maxHeaderSize: 16 * 1024,
  headersTimeout: 10 * SECOND,
  requestTimeout: 5 * MINUTE,
  connectionsCheckingInterval: SECOND,
  // Longer than the idle time of the usual proxies, so that they are the ones to close.
  keepAliveTimeout: 65 * SECOND,
};
/** A connection that neither sends nor reads for this long is dropped. It must outlast the longest long poll. */
const STALL_MS = 70 * SECOND;
const DRAIN_MS = 20 * SECOND;

type Respond = (request: IncomingMessage, response: ServerResponse) => unknown;

/** A request may name a whole URL. Koa would throw on a malformed one wherever the path is read. */
function plainTarget(target: string): string | undefined {
  if (!/^[^/]|[^!-~]|#/.test(target)) return target;
  const url = URL.parse(target, 'http://localhost');
  return url?.pathname.startsWith('/') ? url.pathname + url.search : undefined;
}

export async function listen(
  respond: Respond,
  host: string,
  port: number,
  portSetting: string,
): Promise<Listener> {
  let closing = false;
  const server = createServer(LIMITS, (request, response) => {
    if (closing) response.setHeader('Connection', 'close');
    request.url = plainTarget(request.url ?? '');
    if (request.url === undefined) response.writeHead(400).end();
    else respond(request, response);
  });
  server.setTimeout(STALL_MS);
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => sockets.add(socket.on('close', () => sockets.delete(socket))));

  /** Node takes a connection for idle while the end of its answer is still queued, and an unused one for busy. */
  function closeIdle(): void {
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
    if ([...sockets].every((socket) => socket.writableLength === 0)) server.closeIdleConnections();
  }

  try {
    await once(server.listen({ host, port, backlog: 4096 }), 'listening');
  } catch (error) {
    const cause =
      (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'it is in use' : (error as Error).message;
    throw new Error(
      `Cannot listen on ${host} port ${port}: ${cause}. Check BIND_ADDRESS and ${portSetting}.`,
      {
        cause: error,
      },
    );
  }

  return {
    url: localUrl(host, (server.address() as AddressInfo).port),
    async close() {
      closing = true;
      // The HTTP server's own `close` would begin with `closeIdleConnections`.
      const closed = new Promise((resolve) => TcpServer.prototype.close.call(server, resolve));
      const sweep = setInterval(closeIdle, 50);
      if (!(await waitAtMost(DRAIN_MS, closed))) server.closeAllConnections();
      clearInterval(sweep);
      server.close();
    },
  };
}
