import { spawn } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { OauthClient } from '../client/oauth.js';
import { printable } from '../platform/printable.js';
import type { Schemas } from '../platform/schemas.js';
import { MINUTE } from '../platform/time/clock.js';
import { waitAtMost } from '../platform/time/deadline.js';

const LOGIN_MS = 10 * MINUTE;

/** The code flow of RFC 8252: `show` sends the person to the provider, and the browser comes back to loopback. */
export async function logInThroughBrowser(
  server: string,
  port: number,
  show: (url: string) => void,
): Promise<Schemas['IssuedTokens']> {
  const oauth = new OauthClient(server);
  const state = randomBytes(16).toString('base64url');
  const verifier = randomBytes(32).toString('base64url');
  let arrive: (answer: URLSearchParams) => void;
  const arrival = new Promise<URLSearchParams>((resolve) => (arrive = resolve));

  const listener = createServer((request, response) => {
    const answer = URL.parse(request.url ?? '', 'http://127.0.0.1')?.searchParams;
    // Any page can call this port. Only the real answer knows the state.
    if (answer?.get('state') !== state) return void response.writeHead(404).end();
    response.writeHead(200, { 'Content-Type': 'text/plain; charset=utf-8', Connection: 'close' });
    const outcome = answer.has('code') ? 'You can close this tab.' : 'The login failed.';
    response.end(`${outcome} Go back to your terminal.\n`, () => arrive(answer));
  });
  await once(listener.listen(port, '127.0.0.1'), 'listening');
  const redirect_uri = `http://127.0.0.1:${(listener.address() as AddressInfo).port}/callback`;

  try {
    const code_challenge = createHash('sha256').update(verifier).digest('base64url');
    const started = await oauth.start({ redirect_uri, code_challenge, state });
    const url = URL.parse(started.authorization_url);
    if (!url || !/^https?:$/.test(url.protocol))
      throw new Error('The server named no web page to sign in at.');
    show(url.href);
    if (!(await waitAtMost(LOGIN_MS, arrival))) throw new Error('Nobody signed in within 10 minutes.');

    const answer = await arrival;
    const code = answer.get('code');
    if (code !== null) return await oauth.redeem(code, verifier);
    throw new Error(
      printable(`The login failed: ${answer.get('error')}; ${answer.get('error_description')}`),
    );
  } finally {
    // Browsers open spare connections, which would keep the command waiting.
    listener.close().closeAllConnections();
  }
}

/** Failures are ignored, since the URL has been printed too. */
export function openBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const { BROWSER } = process.env;
  const [command = 'xdg-open', ...args] = BROWSER ? [BROWSER] : (openers[process.platform] ?? []);
  spawn(command, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}
