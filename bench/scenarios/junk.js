import assert from 'node:assert/strict';
import { generateToken } from '#src/access/tokens/token-format.js';
import { startIrdb } from '../irdb.js';
import { megabytes, row } from '../results.js';
import { callAll } from '../traffic.js';

const REQUESTS = 100_000;

const filler = (n) => `j${n}`.padEnd(200, 'x');

/** By kind, the request with a given number, and the status that it must get. */
function junkRequests(irdb) {
  const unknown = generateToken('consumer');
  const withHeaders = (request, headers) => ({ ...request, headers: { ...request.headers, ...headers } });
  return {
    'bad tokens': (n) => ({
      ...withHeaders(irdb.pull(), { Authorization: `Bearer ${n ? generateToken('consumer') : unknown}` }),
      refusal: 401,
    }),
    'Content-Types': (n) => ({
      ...withHeaders(irdb.report('none'), {
        'Content-Type': n % 2 ? `text/${filler(n)}` : `application/json; v=${filler(n)}`,
      }),
      refusal: n % 2 ? 415 : 400,
    }),
    'query strings': (n) => irdb.pull(`/api/v1/blocklist?${filler(n)}=${n}`),
  };
}

function* numbered(count, requestFor) {
  for (let n = 1; n <= count; n++) yield requestFor(n);
}

/** Resident memory after distinct requests, beside that after as many identical ones. */
export async function junk() {
  const irdb = await startIrdb();
  for (const [kind, requestFor] of Object.entries(junkRequests(irdb))) {
    await callAll(numbered(REQUESTS, () => requestFor(0)));
    const against = `after identical ones: ${megabytes(irdb.megabytes('VmRSS'))}`;
    await callAll(numbered(REQUESTS, requestFor));
    row(`Memory after 100,000 distinct ${kind}`, megabytes(irdb.megabytes('VmRSS')), { against });
  }
  assert.equal(await irdb.scalar('SELECT COUNT(*) FROM reports'), 0);
}
