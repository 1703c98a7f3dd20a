import http, { type IncomingMessage, type OutgoingHttpHeaders, STATUS_CODES } from 'node:http';
import https from 'node:https';
import { hostOf } from '../platform/settings/proxy.js';
import { SECOND } from '../platform/time/clock.js';
import { DownloadError, describeFault } from './download-error.js';
import type { Egress } from './egress.js';
import { basicCredentials, whyRefused } from './feed-url.js';
import { getThroughProxy } from './proxy-request.js';
import { checkNameForProxy, checkedLookup } from './resolved-addresses.js';

export { DownloadError };

/** What makes the next request conditional. */
export interface Validators {
  etag?: string;
  lastModified?: string;
}

export interface DownloadOptions extends Egress {
  validators?: Validators;
  signal: AbortSignal;
  /** For the whole download, redirects included. */
  timeoutMs: number;
  silenceMs?: number;
}

const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
const SILENCE_MS = 20 * SECOND;

/** Gives the body to `read`. Answers undefined if the source has not changed since `validators`. */
export async function download<Result>(
  url: string,
  options: DownloadOptions,
  read: (body: AsyncIterable<Buffer>) => Promise<Result>,
): Promise<{ result: Result; validators: Validators } | undefined> {
  const { signal, timeoutMs, silenceMs = SILENCE_MS } = options;
  signal.throwIfAborted();
  const controller = new AbortController();
  const after = (ms: number, what: string): NodeJS.Timeout =>
    setTimeout(() => controller.abort(new DownloadError(`timed out: ${what} ${ms / SECOND} seconds`)), ms);
  const whole = after(timeoutMs, 'it took more than');
  const silence = after(silenceMs, 'nothing came for');
  const cancel = (): void => controller.abort(signal.reason);
  signal.addEventListener('abort', cancel);

  async function* bodyOf(response: IncomingMessage): AsyncGenerator<Buffer> {
    try {
      for await (const chunk of response as AsyncIterable<Buffer>) {
        silence.refresh();
        yield chunk;
      }
      // A body without a length ends in the same way when its connection is dropped.
      controller.signal.throwIfAborted();
    } catch (error) {
      throw explained(error, controller.signal);
    }
  }

  try {
    const response = await follow(new URL(url), { ...options, signal: controller.signal }).catch(
      (error: unknown) => {
        throw explained(error, controller.signal);
      },
    );
    if (response.statusCode === 304 && Object.values(options.validators ?? {}).some(Boolean))
      return undefined;
    checkAnswer(response);
    const { etag, 'last-modified': lastModified } = response.headers;
    return { result: await read(bodyOf(response)), validators: { etag, lastModified } };
  } finally {
    [whole, silence].forEach(clearTimeout);
    signal.removeEventListener('abort', cancel);
    controller.abort();
  }
}

/** Credentials go only where the URL that holds them leads: a redirect to another host has none. */
async function follow(first: URL, options: DownloadOptions): Promise<IncomingMessage> {
  for (let url = first, redirects = 0; ; redirects++) {
    const refusal = whyRefused(url, options.admits);
    if (refusal) throw new DownloadError(`${redirects === 0 ? 'the URL' : 'a redirect'} ${refusal}`);
    const response = await get(url, options);
    const { location } = response.headers;
    if (!REDIRECTS.includes(response.statusCode!) || location === undefined) return response;
    response.destroy();

    const next = URL.parse(location, url.href);
    if (!next) throw new DownloadError('a redirect leads to no valid URL');
    if (redirects === MAX_REDIRECTS) throw new DownloadError(`more than ${MAX_REDIRECTS} redirects`);
    if (url.protocol === 'https:' && next.protocol === 'http:') {
      throw new DownloadError('a redirect leads from https to http');
    }
    if (next.origin === url.origin) {
      next.username = url.username;
      next.password = url.password;
    }
    url = next;
  }
}

async function get(url: URL, options: DownloadOptions): Promise<IncomingMessage> {
  const { validators = {}, admits, signal } = options;
  const credentials = basicCredentials(url);
  const headers: OutgoingHttpHeaders = {
    'User-Agent': 'IRDB',
    Accept: '*/*',
    'Accept-Encoding': 'gzip',
    ...(credentials && { Authorization: credentials }),
    ...(validators.etag && { 'If-None-Match': validators.etag }),
    ...(validators.lastModified && { 'If-Modified-Since': validators.lastModified }),
  };
  const proxy = options.proxyFor?.(url);
  if (proxy) {
    await checkNameForProxy(hostOf(url), admits);
    return getThroughProxy(proxy, url, { headers, signal });
  }
  const target = url.origin + url.pathname + url.search;
  const client = url.protocol === 'https:' ? https : http;
  return new Promise((resolve, reject) => {
    client
      .get(target, { headers, signal, agent: false, lookup: checkedLookup(admits) }, resolve)
      .on('error', reject);
  });
}

function checkAnswer({ statusCode, headers }: IncomingMessage): void {
  if (statusCode !== 200) {
    const answer = `${statusCode} ${STATUS_CODES[statusCode!] ?? ''}`.trim();
    throw new DownloadError(`the server answered ${answer}`, headers['retry-after']);
  }
  if (/\b(br|deflate|zstd|compress)\b/i.test(headers['content-encoding'] ?? '')) {
    throw new DownloadError('the server used a compression other than gzip');
  }
}

function explained(error: unknown, signal: AbortSignal): unknown {
  if (signal.aborted) return signal.reason;
  if (error instanceof DownloadError) return error;
  return new DownloadError(describeFault(error as NodeJS.ErrnoException));
}
