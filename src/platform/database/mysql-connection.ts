import { readFileSync } from 'node:fs';
import { type Socket, connect, isIP } from 'node:net';
import type { Knex } from 'knex';
import type { ConnectionOptions, SslOptions } from 'mysql2';
import { SettingsError } from '../settings/env-file.js';
import { type TlsFiles, parseMysqlUrl } from '../settings/mysql-url.js';
import { codeOf } from './faults.js';

/** Knex's `connection` for a MySQL URL, with the TLS that the URL asks for. */
export function mysqlConnection(url: string, connectTimeout: number): Knex.Config['connection'] {
  const { uri, mode, files } = parseMysqlUrl(url);
  const plain = { uri, charset: 'utf8mb4', decimalNumbers: true, connectTimeout };
  if (mode === undefined || mode === 'DISABLED') return plain;
  const verifyIdentity = mode === 'VERIFY_IDENTITY';
  const ssl = {
    ...readPemFiles(files),
    rejectUnauthorized: verifyIdentity || mode === 'VERIFY_CA',
    verifyIdentity,
  };
  const secure = { ...plain, ssl, ...(verifyIdentity && streamForAddress(new URL(uri))) };
  return mode === 'PREFERRED' ? async () => ((await offersTls(secure)) ? secure : plain) : secure;
}

function readPemFiles(files: TlsFiles): Pick<SslOptions, keyof TlsFiles> {
  return Object.fromEntries(
    Object.entries(files).map(([part, path]) => [part, readPem(`ssl-${part}`, path)]),
  );
}

function readPem(parameter: string, path: string): string {
  const file = `The ${parameter} file of the MySQL URL, ${path},`;
  let text: string;
  try {
    text = readFileSync(path, 'utf8');
  } catch (error) {
    throw new SettingsError(
      `${file} cannot be read (${codeOf(error)}). Give the whole path of a file that this user can read.`,
    );
  }
  if (!text.includes('-----BEGIN ')) throw new SettingsError(`${file} is not PEM. Convert it with openssl.`);
  return text;
}

/**
 * mysql2 does not tell Node's TLS the host when that is an address, and Node then checks the certificate against
 * "localhost". The one other place where Node looks for the host is the socket's `_host`.
 */
function streamForAddress({ hostname, port, searchParams }: URL): { stream: () => Socket } | undefined {
  const host = hostname.replace(/^\[|\]$/g, '');
  if (!isIP(host) || searchParams.has('socketPath')) return undefined;
  const options = { host, port: Number(port || 3306), noDelay: true, keepAlive: true };
  return { stream: () => Object.assign(connect(options), { _host: host }) };
}

/** mysql2 cannot fall back by itself. */
async function offersTls(options: ConnectionOptions): Promise<boolean> {
  const { createConnection } = await import('mysql2/promise');
  try {
    await (await createConnection({ ...options })).end();
    return true;
  } catch (error) {
    if (codeOf(error) === 'HANDSHAKE_NO_SSL_SUPPORT') return false;
    throw error;
  }
}
