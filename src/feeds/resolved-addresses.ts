// The check of special addresses, for a host that is given by name.
import { lookup } from 'node:dns';
import { type LookupFunction, isIP } from 'node:net';
import { SECOND } from '../platform/time/clock.js';
import { DownloadError } from './download-error.js';
import { type AddressCheck, SPECIAL_ADDRESS } from './feed-url.js';

/** Names that no public host has: those without a dot, and those under the domains kept for local use. */
const LOCAL_NAME = /^[^.]*\.?$|\.(localhost|localdomain|local|internal|home\.arpa)\.?$/;
/** Where only the proxy can resolve outside names, the resolver may not answer at all. */
const LOOKUP_WAIT_MS = 3 * SECOND;

const refusal = (): DownloadError => new DownloadError(`the host name ${SPECIAL_ADDRESS}`);

/** The socket connects to the very addresses that were checked, so a second resolution cannot differ. */
export function checkedLookup(admits: AddressCheck): LookupFunction {
  return (host, options, done) =>
    lookup(host, { ...options, all: true }, (error, found) => {
      if (error) return done(error, []);
      if (!found.every(({ address }) => admits(address))) return done(refusal(), []);
      return options.all ? done(null, found) : done(null, found[0]!.address, found[0]!.family);
    });
}

/** A proxy resolves the name itself, so this can refuse only what looks special from here. An unknown name passes. */
export async function checkNameForProxy(host: string, admits: AddressCheck): Promise<void> {
  if (isIP(host) || admits('127.0.0.1')) return;
  if (LOCAL_NAME.test(host)) throw refusal();
  const outcome = await new Promise((resolve) => {
    setTimeout(resolve, LOOKUP_WAIT_MS).unref();
    checkedLookup(admits)(host, {}, resolve);
  });
  if (outcome instanceof DownloadError) throw outcome;
}
