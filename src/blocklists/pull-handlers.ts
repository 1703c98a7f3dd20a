import type { IncomingHttpHeaders } from 'node:http';
import { preferredOffer } from '../api/http/accept.js';
import { type Handlers, type Rendered, ok } from '../api/http/handler.js';
import type { Blocklists } from './blocklists.js';
import { acceptsGzip } from './render/gzip.js';
import type { Renderer } from './render/renderer.js';

/** Below this, compressing costs more than it saves. */
const GZIP_FROM_BYTES = 1024;

/** Text comes first, and so wins a tie: many libraries name JSON beside it by default, and have always been sent text. */
const OFFERS = [
  { type: 'text/plain', format: 'text' },
  { type: 'application/json', format: 'json' },
  { type: 'text/csv', format: 'csv' },
] as const;

/** Proxies that compress turn a strong ETag into a weak one, and Apache adds a suffix. */
function holdsAlready(ifNoneMatch: string | undefined, etag: string): boolean {
  return ifNoneMatch !== undefined && (ifNoneMatch === '*' || ifNoneMatch.includes(etag.slice(1, -1)));
}

/** A 200 of shared chunks, compressed if the client takes that. */
export async function encoded(
  renderer: Renderer,
  request: IncomingHttpHeaders,
  {
    type,
    chunks,
    headers = {},
  }: { type: string; chunks: readonly Buffer[]; headers?: Record<string, string> },
  gzipFromBytes = GZIP_FROM_BYTES,
): Promise<{ status: 200; headers: Record<string, string> } & Rendered> {
  if (
    !acceptsGzip(request['accept-encoding']) ||
    (chunks.length === 1 && chunks[0]!.length < gzipFromBytes)
  ) {
    return { status: 200, headers, type, content: chunks };
  }
  return {
    status: 200,
    headers: { ...headers, 'Content-Encoding': 'gzip' },
    type,
    content: await renderer.gzip(chunks),
  };
}

export function pullHandlers(
  blocklists: Blocklists,
): Handlers<'getBlocklist' | 'getBlocklistChanges' | 'checkAddress'> {
  const { renderer } = blocklists;
  return {
    getBlocklist: async ({ principal, query, headers: request }) => {
      const format = query.format ?? preferredOffer(request.accept, OFFERS).format;
      const { body, contentType } = await blocklists.pull(principal, { ...query, format });
      // One ETag for both encodings, so that a client can compare replicas however it asked.
      const headers: Record<string, string> = {
        ETag: body.etag,
        'Cache-Control': 'private, no-cache',
        Vary: 'Accept, Accept-Encoding, Origin',
        'X-Blocklist-Count': String(body.count),
      };
      if (body.truncated > 0) headers['X-Blocklist-Truncated'] = String(body.truncated);
      if (holdsAlready(request['if-none-match'], body.etag)) return { status: 304, headers };
      return encoded(renderer, request, { type: contentType, chunks: body.chunks, headers }, 0);
    },
    getBlocklistChanges: async ({ principal, query, headers, caller }) => {
      const chunks = await blocklists.changes(principal, query, query.wait ? caller.gone() : undefined);
      return encoded(renderer, headers, { type: 'application/json; charset=utf-8', chunks });
    },
    checkAddress: async ({ principal, query }) => ok(await blocklists.check(principal, query.ip)),
  };
}
