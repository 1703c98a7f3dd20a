import type { IncomingMessage } from 'node:http';
import { parse as parseForm } from 'node:querystring';
import { Readable, pipeline } from 'node:stream';
import { createUnzip } from 'node:zlib';
import bodyParser from 'koa-bodyparser';
import type { Operation } from './contract.js';
import { ApiError, invalid, tooLarge, unavailable } from './errors.js';
import { JsonLimits, checkDepth } from './json-limits.js';
import type { Context, Step } from './state.js';

/** Parsing this much is cheap whatever it holds, and is never refused for lack of room. */
const SMALL_BYTES = 64 * 1024;
/** The most that the larger request bodies of one operation may hold in memory together. */
const MAX_HELD_BYTES = 128 * 1024 * 1024;
const JSON_TYPE = 'application/json';
const FORM_TYPE = 'application/x-www-form-urlencoded';

function hasBody({ headers }: IncomingMessage): boolean {
  return headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;
}

function isSmallAndPlain({ headers }: IncomingMessage): boolean {
  return Number(headers['content-length']) <= SMALL_BYTES && headers['content-encoding'] === undefined;
}

/** The media type under which the operation parses this request's body, if it parses it. */
export function parsedTypeOf(ctx: Context, operation: Operation): string | undefined {
  const type = ctx.request.type.trim().toLowerCase();
  return (type === JSON_TYPE || type === FORM_TYPE) && operation.requestBody?.content[type]
    ? type
    : undefined;
}

/** Parses JSON and forms. Any other type that the operation declares is left for the handler to stream. */
export const parseBody: Step = (operation) => {
  if (!operation.requestBody) return undefined;
  const { content, required } = operation.requestBody;
  const limit = operation.maxBodyBytes;
  const parse = bodyParser({
    jsonLimit: String(limit),
    formLimit: String(limit),
    detectJSON: (ctx) => ctx.request.type.trim().toLowerCase() === JSON_TYPE,
    onerror: (error) => {
      throw refusalFor(error, limit);
    },
  });

  let heldBytes = 0;

  async function read(ctx: Context, type: string): Promise<void> {
    await parse(ctx, () => Promise.resolve());
    // The parser leaves a whole value undecoded if it is not valid UTF-8, as when fail2ban cuts a comment short.
    if (type === FORM_TYPE) ctx.request.body = { ...parseForm(ctx.request.rawBody) };
  }

  /** Checks a body while it arrives, and counts it as held until it is answered. */
  async function parseWatched(ctx: Context, type: string, next: () => Promise<unknown>): Promise<unknown> {
    let bytes = 0;
    async function* watched(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
      const limits = type === JSON_TYPE ? new JsonLimits() : undefined;
      for await (const chunk of chunks) {
        bytes += chunk.length;
        heldBytes += chunk.length;
        if (bytes > limit) throw tooLarge(limit);
        if (bytes > SMALL_BYTES && heldBytes > MAX_HELD_BYTES) throw unavailable();
        limits?.check(chunk);
        yield chunk;
      }
    }
    const req = Object.assign(Readable.from(watched(decompressed(ctx.req, limit))), { headers: {} });
    try {
      await read(Object.create(ctx, { req: { value: req } }) as Context, type);
      return await next();
    } finally {
      heldBytes -= bytes;
    }
  }

  return async (ctx, next) => {
    if (!hasBody(ctx.req)) {
      if (required) throw invalid({ body: 'is required' });
      return next();
    }
    if (ctx.request.length > limit) throw tooLarge(limit);
    const type = parsedTypeOf(ctx, operation);
    if (type === undefined) {
      if (content['*/*'] || Object.hasOwn(content, ctx.request.type.trim().toLowerCase())) return next();
      throw new ApiError(415, 'unsupported_media_type', {
        'content-type': `must be ${Object.keys(content).join(' or ')}`,
      });
    }
    if (!isSmallAndPlain(ctx.req)) return parseWatched(ctx, type, next);
    await read(ctx, type);
    checkDepth(ctx.request.body);
    return next();
  };
};

/** A parser's own message is not passed on: it quotes the body, which may hold a secret. */
function refusalFor(error: Error & { status?: number }, limit: number): ApiError {
  if (error instanceof ApiError) return error;
  if (error.status === 413) return tooLarge(limit);
  if (!(error instanceof SyntaxError)) return invalid({ body: 'is cut short, or its compression is broken' });
  const position = /at position \d+/.exec(error.message)?.[0];
  return invalid({ body: position ? `is not valid JSON ${position}` : 'is not a valid JSON object' });
}

function decompressed(request: IncomingMessage, limit: number): AsyncIterable<Buffer> {
  const encoding = request.headers['content-encoding']?.toLowerCase();
  if (!encoding || encoding === 'identity') return uploadOf(request, limit);
  if (encoding !== 'gzip' && encoding !== 'deflate') {
    throw new ApiError(415, 'unsupported_media_type', {
      'content-encoding': 'must be gzip, deflate or absent',
    });
  }
  // A failure reaches whoever reads the result.
  return pipeline(
    Readable.from(uploadOf(request, limit), { objectMode: false }),
    createUnzip(),
    () => undefined,
  );
}

/** The raw body. Stopping early leaves the connection open, so that the refusal can still be sent. */
export async function* uploadOf(request: IncomingMessage, limit: number): AsyncGenerator<Buffer> {
  let bytes = 0;
  try {
    for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      bytes += chunk.length;
      if (bytes > limit) throw tooLarge(limit);
      yield chunk;
    }
  } catch (error) {
    throw error instanceof ApiError ? error : invalid({ body: 'is cut short' });
  } finally {
    request.resume();
  }
}
