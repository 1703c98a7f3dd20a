import { lookup } from 'node:dns/promises';
import { waitAtMost } from './time/deadline.js';

/** A name's addresses in one family. None means that it has none; undefined, that the resolver gave no answer. */
export type ResolveHost = (hostname: string, family: 4 | 6) => Promise<string[] | undefined>;

const TIMEOUT_MS = 10_000;

/** Asks as every other program on the host does, so its hosts file counts too. */
export const resolveHost: ResolveHost = async (hostname, family) => {
  const answer = lookup(hostname, { family, all: true }).then(
    (found) => found.map(({ address }) => address),
    ({ code }: NodeJS.ErrnoException) => (code === 'ENOTFOUND' ? [] : undefined),
  );
  return (await waitAtMost(TIMEOUT_MS, answer)) ? answer : undefined;
};
