import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { Agent, request } from 'node:http';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const CONNECTIONS = 32;
export const SECONDS = Number(process.env.BENCH_SECONDS ?? 4);
const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);
const agent = new Agent({ keepAlive: true });

/** The n-th of 2^26 distinct addresses, scattered over 64.0.0.0/6. They are payload: nothing is sent to them. */
export function address(n) {
  const value = 0x40000000 + ((n * 7368787) % 0x4000000);
  return [24, 16, 8, 0].map((shift) => (value >> shift) & 255).join('.');
}

export function addresses(start, count) {
  return Array.from({ length: count }, (_, n) => address(start + n));
}

/**
 * Loads a server with wrk, and fails on any answer of 400 or above. With `from`, each request takes the next
 * address from that one on; with `among`, a random one of the first so many.
 */
export async function wrk({
  url,
  path,
  headers = {},
  body,
  from,
  among,
  seconds = SECONDS,
  connections = CONNECTIONS,
}) {
  const script = fileURLToPath(new URL('load.lua', import.meta.url));
  const flags = ['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout', '60s', '-s', script];
  const span = among ?? (from === undefined ? 0 : 1e8);
  const env = {
    PATH: process.env.PATH,
    BENCH_PATH: path,
    BENCH_BODY: body,
    BENCH_START: from ?? 0,
    BENCH_SPAN: span,
  };
  const lines = Object.entries(headers).flatMap((header) => ['-H', header.join(': ')]);
  const { stdout } = await promisify(execFile)('wrk', [...flags, ...lines, url], { env });
  const result = JSON.parse(stdout.trim().split('\n').at(-1));
  assert.equal(result.failures, 0, `${path} failed under load`);
  return { ...result, rate: result.answers / result.seconds };
}

/** One request, timed to its last byte. It must succeed, or else get the status of `refusal`. */
export function call({ url, path, headers, body, refusal, method = body ? 'POST' : 'GET' }) {
  return new Promise((resolve, reject) => {
    const startedAt = performance.now();
    const sent = request(url + path, { method, headers, agent }, (response) => {
      const chunks = [];
      response.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
      response.on('end', () => {
        const ms = performance.now() - startedAt;
        const { statusCode: status, headers } = response;
        const bytes = Buffer.concat(chunks);
        if (refusal ? status !== refusal : status >= 400)
          reject(new Error(`${path} answered ${status}: ${bytes}`));
        else resolve({ status, headers, bytes, ms, json: () => JSON.parse(bytes) });
      });
    });
    sent.on('error', reject).end(body);
  });
}

/** Sends the requests, four at a time, and answers the seconds that it took. */
export async function callAll(requests) {
  const startedAt = performance.now();
  const queue = requests[Symbol.iterator]();
  const client = async () => {
    for (const next of queue) await call(next);
  };
  await Promise.all([client(), client(), client(), client()]);
  return (performance.now() - startedAt) / 1000;
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs the measurements in turn, round after round, so that a slow spell hits all alike. Answers their medians. */
export async function alternate(measurements, rounds = ROUNDS) {
  const results = Object.fromEntries(Object.keys(measurements).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of Object.entries(measurements)) results[name].push(await measure(round));
  }
  return Object.fromEntries(Object.entries(results).map(([name, values]) => [name, median(values)]));
}
