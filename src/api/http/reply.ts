import { Readable } from 'node:stream';
import type { Rendered } from './handler.js';
import type { Context } from './state.js';

/** Any operation's reply, with the types of the contract left behind. */
export type AnyReply = {
  status: number;
  headers?: Record<string, string>;
  body?: unknown;
} & Partial<Rendered>;

export function sendJson(ctx: Context, status: number, body: unknown): void {
  ctx.state.answer = body;
  ctx.status = status;
  ctx.res.setHeader('Content-Type', 'application/json; charset=utf-8');
  ctx.body = JSON.stringify(body);
}

export function send(ctx: Context, { status, headers, body, type, content }: AnyReply): void {
  if (headers) ctx.set(headers);
  if (body !== undefined) return sendJson(ctx, status, body);
  ctx.status = status;
  if (type === undefined || content === undefined) {
    if (status !== 204 && status !== 304) ctx.body = '';
    return;
  }
  ctx.res.setHeader('Content-Type', type);
  if (typeof content === 'string' || content instanceof Readable) ctx.body = content;
  else sendShared(ctx, content);
}

/** Queues references to the buffers in one go. However slow the reader, nothing is copied for it. */
function sendShared(ctx: Context, chunks: readonly Buffer[]): void {
  const { res } = ctx;
  ctx.respond = false;
  res.setHeader(
    'Content-Length',
    chunks.reduce((length, chunk) => length + chunk.length, 0),
  );
  res.cork();
  if (ctx.method !== 'HEAD') for (const chunk of chunks) res.write(chunk);
  res.end();
}
