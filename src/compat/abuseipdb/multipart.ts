import { pipeline } from 'node:stream/promises';
import { Busboy } from '@fastify/busboy';
import { ApiError, invalid } from '../../api/http/errors.js';

const MAX_PARTS = 64;

export function isMultipart(contentType: string | undefined): contentType is string {
  return /^\s*multipart\/form-data/i.test(contentType ?? '');
}

/** The parts of a form, files and fields alike, as the bytes that were sent. The upload bounds their size. */
export async function readParts(
  contentType: string,
  upload: AsyncIterable<Buffer>,
): Promise<[name: string, bytes: Buffer][]> {
  const parts: [string, Buffer[]][] = [];
  try {
    const form = new Busboy({
      headers: { 'content-type': contentType },
      isPartAFile: () => true,
      limits: { parts: MAX_PARTS },
    });
    form.on('partsLimit', () => form.destroy(invalid({ body: `has more than ${MAX_PARTS} parts` })));
    form.on('file', (name, stream) => {
      const chunks: Buffer[] = [];
      parts.push([name, chunks]);
      stream.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', (error) => form.destroy(error));
    });
    await pipeline(upload, form);
  } catch (error) {
    throw error instanceof ApiError ? error : invalid({ body: 'is not a complete multipart form' });
  }
  return parts.map(([name, chunks]) => [name, Buffer.concat(chunks)]);
}
