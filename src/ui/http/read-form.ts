import { createWriteStream, openAsBlob } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { Busboy } from '@fastify/busboy';
import { Input } from './input.js';
import { Refusal } from './route.js';

const KB = 1024;
const MB = 1024 * KB;
export const ANONYMOUS_FORM_BYTES = 16 * KB;
export const FORM_BYTES = MB;
const PASTE_BYTES = 8 * MB;
const FILE_BYTES = 256 * MB;

function tooLarge(what: string, limit: number): Refusal {
  const size = limit < MB ? `${limit / KB} KB` : `${limit / MB} MB`;
  return new Refusal(413, 'Too large', `${what} is over ${size}. Nothing was changed.`);
}

function unreadable(): Refusal {
  return new Refusal(400, 'The form did not arrive whole', 'Nothing was changed. Go back and send it again.');
}

async function* limited(request: IncomingMessage, limit: number): AsyncGenerator<Buffer> {
  if (Number(request.headers['content-length']) > limit) throw tooLarge('What you sent', limit);
  let size = 0;
  try {
    for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > limit) break;
      yield chunk;
    }
  } catch {
    throw unreadable();
  }
  if (size > limit) throw tooLarge('What you sent', limit);
}

export async function readForm(request: IncomingMessage, limit: number): Promise<Input> {
  return new Input(new URLSearchParams(await text(limited(request, limit))));
}

/** Reads a form that may have one file. The file lies under `dir` until `work` ends, so that it costs no memory. */
export async function withUpload<Result>(
  request: IncomingMessage,
  dir: string,
  work: (form: Input) => Promise<Result>,
): Promise<Result> {
  if (!isMultipart(request)) return work(await readWithoutFile(request));
  const folder = await mkdtemp(join(dir, 'upload-'));
  try {
    return await work(await readMultipart(request, join(folder, 'file')));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Reads a form that may have a file, and discards the file. */
export function readWithoutFile(request: IncomingMessage): Promise<Input> {
  return isMultipart(request) ? readMultipart(request, undefined) : readForm(request, PASTE_BYTES);
}

function isMultipart({ headers }: IncomingMessage): boolean {
  return /^multipart\/form-data/i.test(headers['content-type'] ?? '');
}

async function readMultipart(request: IncomingMessage, path: string | undefined): Promise<Input> {
  const type = request.headers['content-type'] ?? '';
  if (Number(request.headers['content-length']) > FILE_BYTES + PASTE_BYTES)
    throw tooLarge('The file', FILE_BYTES);
  const fields = new URLSearchParams();
  const broken = new AbortController();
  let saved: Promise<Error | void> | undefined;
  let fault: Refusal | undefined;
  try {
    const limits = { files: 1, fileSize: FILE_BYTES, fields: 20, fieldSize: PASTE_BYTES };
    const parser = new Busboy({ headers: { 'content-type': type }, limits });
    parser.on('field', (name, value, _nameCut, valueCut) => {
      if (valueCut) fault = tooLarge('The pasted text', PASTE_BYTES);
      fields.append(name, value);
    });
    parser.on('file', (_name, file, filename) => {
      // A file field that was left alone arrives with no name.
      if (!filename || path === undefined) return void file.on('error', () => undefined).resume();
      file.on('limit', () => (fault = tooLarge('The file', FILE_BYTES)));
      saved = pipeline(file, createWriteStream(path), { signal: broken.signal }).catch((error: Error) => {
        parser.destroy(error);
        return error;
      });
    });
    await pipeline(limited(request, FILE_BYTES + PASTE_BYTES), parser);
  } catch (error) {
    broken.abort();
    fault = error instanceof Refusal ? error : unreadable();
  }
  const failure = await saved;
  if (failure && 'syscall' in failure) throw failure;
  if (fault ?? failure) throw fault ?? unreadable();
  return new Input(fields, saved && path ? await openAsBlob(path) : undefined);
}
