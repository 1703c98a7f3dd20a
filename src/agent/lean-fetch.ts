import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { Transport } from '../client/client.js';

const WITHOUT_BODY = [204, 205, 304];

/** `fetch` over Node's own HTTP client. The real one compiles a parser of its own, which keeps 15 MB for good. */
export function leanFetch(userAgent: string): Transport {
  const agents = {
    'http:': new http.Agent({ keepAlive: true }),
    'https:': new https.Agent({ keepAlive: true }),
  };
  return async (request, { signal }) => {
    const { method, url } = request;
    const body = request.body ? Buffer.from(await request.arrayBuffer()) : undefined;
    const headers: Record<string, string> = { 'user-agent': userAgent, 'accept-encoding': 'gzip' };
    request.headers.forEach((value, name) => (headers[name] = value));
    const [client, agent] = url.startsWith('https:') ? [https, agents['https:']] : [http, agents['http:']];
    return new Promise((resolve, reject) => {
      client
        .request(url, { method, headers, agent, signal }, (message) =>
          resolve(Promise.resolve(message).then(responseOf)),
        )
        .on('error', reject)
        .end(body);
    });
  };
}

function responseOf(message: IncomingMessage): Response {
  const { statusCode: status = 0, statusMessage: statusText } = message;
  const headers = Object.entries(message.headers).map(([name, value]): [string, string] => [
    name,
    String(value),
  ]);
  if (WITHOUT_BODY.includes(status)) {
    message.resume();
    return new Response(null, { status, statusText, headers });
  }
  const isGzip = message.headers['content-encoding'] === 'gzip';
  // A failure destroys the last stream, and so reaches whoever reads the body.
  const body = isGzip ? pipeline(message, createGunzip(), () => undefined) : message;
  // Node takes any async iterable, which the browser's types do not know.
  return new Response(body as unknown as ReadableStream, { status, statusText, headers });
}
