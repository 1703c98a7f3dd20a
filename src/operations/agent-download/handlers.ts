// What the pasted line fetches. Neither file holds a secret.
import { readFile } from 'node:fs/promises';
import { invalid } from '../../api/http/errors.js';
import type { Handlers } from '../../api/http/handler.js';

const INSTALLER = new URL('install.sh', import.meta.url);
const AGENT = new URL('../../../irdb-agent.mjs', import.meta.url);
/** What can stand between a shell's quotes, and is all that an origin needs. */
const PLAIN_ORIGIN = /^https?:\/\/[\w.:[\]-]+$/;

export function agentDownloadHandlers(): Handlers<'getInstaller' | 'getAgent'> {
  let agent: Promise<Buffer> | undefined;
  let installer: Promise<string> | undefined;
  return {
    getInstaller: async ({ caller }) => {
      // The client chooses it, so the answer is for that client alone.
      const origin = caller.origin();
      if (!PLAIN_ORIGIN.test(origin)) throw invalid({ host: 'must be a host name or an address' });
      const script = await (installer ??= readFile(INSTALLER, 'utf8'));
      const headers = { 'Cache-Control': 'no-store' };
      return {
        status: 200,
        headers,
        type: 'text/plain; charset=utf-8',
        content: script.replace('@URL@', origin),
      };
    },
    getAgent: async () => ({
      status: 200,
      headers: { 'Cache-Control': 'no-cache' },
      type: 'text/javascript; charset=utf-8',
      content: [await (agent ??= readFile(AGENT))],
    }),
  };
}
