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

const CHECK_TIMEOUT_MS = 10_000;

export interface Enrolment {
  url: string | undefined;
  key: string | undefined;
  name: string | undefined;
  enforcement: Partial<Enforcement>;
}

/** Trades the key for this host's tokens, and stores them. It replaces only tokens that the server refuses. */
export async function enrol(dir: string, enrolment: Enrolment): Promise<AgentSettings> {
  const existing = readSettings(dir);
  const { key, name = existing?.name ?? hostname(), enforcement } = enrolment;
  const url = serverUrl(enrolment.url ?? existing?.url);
  if (existing && !(await isRefused(url, existing)))
    throw new Error(`This host is enrolled already, as ${existing.name}. Uninstall first to enrol it again`);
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
    ...DEFAULT_ENFORCEMENT,
    ...existing,
    ...enforcement,
    url,
    name: tokens.name,
    reporterToken: tokens.reporter_token,
    consumerToken: tokens.consumer_token,
  };
  writeSettings(dir, settings);
  return settings;
}

/** The pasted line can be run again: to upgrade, to change a flag, to follow the server, or to replace refused tokens. */
export async function enrolOrUpdate(
  dir: string,
  enrolment: Enrolment,
  note: (text: string) => void,
): Promise<AgentSettings> {
  const existing = readSettings(dir);
  if (!existing) return enrol(dir, enrolment);
  const url = serverUrl(enrolment.url ?? existing.url);
  const refused = await isRefused(url, existing).catch((error: unknown) => {
    // A flag can be changed while the server is away.
    if (url === existing.url) return false;
    throw error;
  });
  if (refused && enrolment.key !== undefined) return enrol(dir, enrolment);
  if (refused && url !== existing.url)
    throw new Error(
      `${url} does not know this host, which is enrolled at ${existing.url}. Give --key to move it`,
    );
  if (enrolment.key !== undefined)
    note(`This host is enrolled already, as ${existing.name}, so the key is not used.`);
  const settings = { ...existing, ...enrolment.enforcement, url };
  writeSettings(dir, settings);
  return settings;
}

async function isRefused(url: string, { consumerToken: token }: AgentSettings): Promise<boolean> {
  const call = createClient({ baseUrl: url, token, timeoutMs: CHECK_TIMEOUT_MS }).GET('/api/v1/check', {
    params: { query: { ip: '192.0.2.1' } },
  });
  try {
    await unwrap(call);
    return false;
  } catch (error) {
    if (error instanceof ApiRefusal && error.status === 401) return true;
    throw error;
  }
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
    return new Error(
      `The server has a machine named ${name} already. Choose another with --name, or rename its reporter and consumer there`,
    );
  return error;
}
