import { accessSync, constants, mkdirSync } from 'node:fs';
import { hostname } from 'node:os';
import { UnexpectedResponse, isFields } from '../client/answers.js';
import { ApiRefusal, createClient, unwrap } from '../client/client.js';
import { isLoopbackUrl } from '../client/invitation.js';
import {
  type AgentSettings,
  DEFAULT_ENFORCEMENT,
  type Enforcement,
  readSettings,
  writeSettings,
} from './settings.js';

export interface Enrolment {
  url: string | undefined;
  key: string | undefined;
  name: string | undefined;
  enforcement: Partial<Enforcement>;
}

/** Trades the key for this host's tokens, and stores them. */
export async function enrol(dir: string, enrolment: Enrolment): Promise<AgentSettings> {
  const { key, name = hostname(), enforcement } = enrolment;
  const existing = readSettings(dir);
  if (existing)
    throw new Error(`This host is enrolled already, as ${existing.name}. Uninstall first to enrol it again`);
  const url = serverUrl(enrolment.url);
  if (!key || !/^irdb_enr_\w+$/.test(key))
    throw new Error('--key must be an enrolment key, from irdb host:invite');
  // Before the key is used up.
  mkdirSync(dir, { recursive: true, mode: 0o700 });
  accessSync(dir, constants.W_OK);

  const call = createClient({ baseUrl: url, token: key }).POST('/api/v1/enrol', { body: { name } });
  const tokens = await unwrap(call).catch((error: unknown) => {
    throw explained(error, name);
  });
  if (!isFields(tokens) || typeof tokens.consumer_token !== 'string')
    throw new UnexpectedResponse('it holds no tokens');
  const settings = {
    url,
    name: tokens.name,
    reporterToken: tokens.reporter_token,
    consumerToken: tokens.consumer_token,
    ...DEFAULT_ENFORCEMENT,
    ...enforcement,
  };
  writeSettings(dir, settings);
  return settings;
}

export function serverUrl(text: string | undefined): string {
  const url = /^https?:\/\/[^\s/@]+(\/\S*)?$/i.test(text ?? '') ? new URL(text!) : undefined;
  if (!url)
    throw new Error('--url must be a URL such as https://irdb.example.org, without a user or a password');
  return url.origin + url.pathname.replace(/(\/api\/v1)?\/*$/, '');
}

/** Undefined for HTTPS, and for loopback. */
export function plainHttpWarning(url: string): string | undefined {
  if (url.startsWith('https:') || isLoopbackUrl(url)) return undefined;
  return `Warning: ${url} is plain HTTP. Whoever is on the way can read this host's tokens, and decide what it blocks.`;
}

function explained(error: unknown, name: string): unknown {
  if (!(error instanceof ApiRefusal)) return error;
  if (error.status === 401)
    return new Error('The key is used up, has expired or was revoked. Make one with irdb host:invite');
  if (error.status === 409)
    return new Error(`The server has a machine named ${name} already. Choose another with --name`);
  return error;
}
