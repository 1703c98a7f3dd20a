import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { cleanUp } from '../../support/cleanup.js';

const json = (body) => (response) =>
  response.setHeader('Content-Type', 'application/json').end(JSON.stringify(body));
const reset = (added) => json({ cursor: 'x-1', reset: true, added, removed: [] });
const CUT_SHORT = '{"cursor":"x-1","reset":true,"added":[';

/** What can come back instead of a list, each with what the user is told. */
export const FAULTS = {
  'a 401': [(response) => response.writeHead(401).end('{"error":"unauthorized"}'), /401.*active consumer/],
  "a proxy's 502 page": [(response) => response.writeHead(502).end('<html>Bad gateway</html>'), /502/],
  'a redirect': [(response) => response.writeHead(302, { Location: '/login' }).end(), /302/],
  'a page with status 200': [(response) => response.end('<html>Sign in</html>'), /not IRDB's/],
  'an empty 200': [(response) => response.end(), /not IRDB's/],
  'other JSON': [json({ reset: true }), /not IRDB's/],
  'JSON that is cut short': [(response) => response.end(CUT_SHORT), /not IRDB's/],
  'a body that breaks off': [
    (response) =>
      response
        .writeHead(200, { 'Content-Length': 999, 'X-Blocklist-Count': 9 })
        .write(CUT_SHORT, () => response.destroy()),
    /broke off/,
  ],
  'a closed connection': [(response) => response.destroy(), /Cannot reach/],
  'a command in an entry': [reset(['192.0.2.1 }; flush ruleset']), /not an address/],
  'an entry for the whole Internet': [reset(['0.0.0.0/0']), /more than a \/8/],
};

/**
 * Stands before a site. While `fault` is set, it answers instead. The next `answersToLose` requests reach the site,
 * but their answers are lost.
 */
export async function startProxy(site) {
  const proxy = { fault: undefined, answersToLose: 0, requests: 0 };
  const server = createServer((request, response) => {
    proxy.requests++;
    if (proxy.fault) return proxy.fault(response);
    const { method, headers } = request;
    const outgoing = forward(site.url + request.url, { method, headers, agent: false }, async (answer) => {
      const body = await buffer(answer).catch(() => undefined);
      if (!body || proxy.answersToLose-- > 0) response.destroy();
      else response.writeHead(answer.statusCode, answer.headers).end(body);
    });
    request.pipe(outgoing).on('error', () => response.destroy());
    response.on('close', () => outgoing.destroy());
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  proxy.hangUp = () => server.closeAllConnections();
  cleanUp(() => server.close().closeAllConnections());
  return Object.assign(proxy, { url: `http://127.0.0.1:${server.address().port}` });
}
