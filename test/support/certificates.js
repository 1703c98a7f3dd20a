import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDir } from './cleanup.js';

/** A key and a certificate for `names`, such as `DNS:localhost`. Without an `issuer` it is its own authority. */
export function newCertificate(names, { issuer, keep } = {}) {
  const dir = scratchDir({ keep });
  const keyFile = join(dir, 'key.pem');
  const file = join(dir, 'cert.pem');
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -addext subjectAltName=${names}`;
  const subject = ['-subj', `/CN=${issuer ? 'server' : 'authority'}`];
  const signer = issuer ? ['-CA', issuer.file, '-CAkey', issuer.keyFile] : [];
  execFileSync('openssl', [...request.split(' '), ...subject, ...signer, '-keyout', keyFile, '-out', file], {
    stdio: 'pipe',
  });
  return { file, keyFile, tls: { key: readFileSync(keyFile), cert: readFileSync(file) } };
}
