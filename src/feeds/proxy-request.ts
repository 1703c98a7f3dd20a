import http, {
  type ClientRequest,
  type IncomingMessage,
  type OutgoingHttpHeaders,
  STATUS_CODES,
} from 'node:http';
import https from 'node:https';
import { type Socket, isIP } from 'node:net';
import { connect } from 'node:tls';
import { hostOf, portOf } from '../platform/settings/proxy.js';
import { DownloadError, describeFault } from './download-error.js';
import { basicCredentials } from './feed-url.js';

export interface Proxy {
  url: URL;
  /** The setting that names it, which errors give in place of the URL and its password. */
  setting: string;
}

interface GetOptions {
  headers: OutgoingHttpHeaders;
  signal: AbortSignal;
}

/** An https URL is fetched through a tunnel, so the proxy learns only its host. */
export async function getThroughProxy(
  proxy: Proxy,
  url: URL,
  { headers, signal }: GetOptions,
): Promise<IncomingMessage> {
  const path = url.pathname + url.search;
  const options = { headers: { ...headers, Host: url.host }, signal };
  if (url.protocol === 'http:') {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      askProxy(proxy, 'GET', url.origin + path, options, reject).on('response', resolve);
    });
    if (response.statusCode === 407) throw refusal(proxy, 407);
    return response;
  }
  const socket = await openTunnel(proxy, url, signal);
  const createConnection = (): Socket => connect({ socket, ...identityOf(url) });
  return new Promise((resolve, reject) => {
    https.get({ ...options, path, createConnection }, resolve).on('error', reject);
  });
}

function openTunnel(proxy: Proxy, url: URL, signal: AbortSignal): Promise<Socket> {
  const authority = `${url.hostname}:${portOf(url)}`;
  return new Promise((resolve, reject) => {
    const request = askProxy(proxy, 'CONNECT', authority, { headers: { Host: authority }, signal }, reject);
    request.on('connect', ({ statusCode = 0 }, socket) => {
      if (statusCode >= 200 && statusCode < 300) return resolve(socket);
      socket.destroy();
      reject(refusal(proxy, statusCode));
    });
  });
}

function askProxy(
  { url, setting }: Proxy,
  method: string,
  path: string,
  { headers, signal }: GetOptions,
  fail: (error: DownloadError) => void,
): ClientRequest {
  const credentials = basicCredentials(url);
  return (url.protocol === 'https:' ? https : http)
    .request({
      ...identityOf(url),
      port: portOf(url),
      method,
      path,
      headers: { ...headers, ...(credentials && { 'Proxy-Authorization': credentials }) },
      signal,
      agent: false,
    })
    .on('error', (error) => fail(new DownloadError(`at the proxy of ${setting}, ${describeFault(error)}`)))
    .end();
}

/** Whom the certificate must be for. Left to itself, Node would take the Host header, or the socket's peer. */
function identityOf(url: URL): { host: string; servername: string } {
  const host = hostOf(url);
  return { host, servername: isIP(host) ? '' : host };
}

function refusal({ setting }: Proxy, status: number): DownloadError {
  const answer = `${status} ${STATUS_CODES[status] ?? ''}`.trim();
  const cure =
    status === 407 || status === 401
      ? `put the right user:password@ in ${setting}`
      : 'have it let this host through, or name the host in NO_PROXY';
  return new DownloadError(`the proxy answered ${answer}; ${cure}`);
}
