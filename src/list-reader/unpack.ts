import { Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { ListFileError } from './list-file-error.js';

export type ByteSource = AsyncIterable<Buffer> | Buffer;

const BLOCK_BYTES = 64 * 1024;
/** A .gz file that the server compressed again in transit has two layers. */
const MAX_GZIP_LAYERS = 2;

/** The file's bytes, out of gzip if need be, in blocks of one size, whatever the size of the source's chunks. */
export async function* unpack(source: ByteSource, maxBytes: number, layers = 0): AsyncGenerator<Buffer> {
  if (Buffer.isBuffer(source) && source.length > maxBytes) throw tooLarge(maxBytes);
  let packed: Buffer[] | undefined;
  let isFirst = true;
  for await (const block of inBlocks(Buffer.isBuffer(source) ? [source] : source, maxBytes)) {
    if (isFirst && block[0] === 0x1f && block[1] === 0x8b) packed = [];
    isFirst = false;
    if (packed) packed.push(block);
    else yield block;
  }
  if (!packed) return;
  if (layers === MAX_GZIP_LAYERS)
    throw new ListFileError('unreadable', 'the file is compressed too many times');

  // Inflating is far cheaper than reading entries, so a dry run refuses a bomb or a broken file quickly.
  let size = 0;
  for await (const chunk of gunzip(packed)) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(maxBytes);
  }
  yield* unpack(gunzip(packed), maxBytes, layers + 1);
}

async function* inBlocks(chunks: AsyncIterable<Buffer> | Buffer[], maxBytes: number): AsyncGenerator<Buffer> {
  let block = Buffer.allocUnsafe(BLOCK_BYTES);
  let filled = 0;
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(maxBytes);
    for (let offset = 0; offset < chunk.length;) {
      const copied = chunk.copy(block, filled, offset);
      offset += copied;
      filled += copied;
      if (filled < BLOCK_BYTES) continue;
      yield block;
      block = Buffer.allocUnsafe(BLOCK_BYTES);
      filled = 0;
    }
  }
  if (filled > 0) yield block.subarray(0, filled);
}

async function* gunzip(blocks: Buffer[]): AsyncGenerator<Buffer> {
  const inflated: AsyncIterable<Buffer> = Readable.from(blocks).pipe(
    createGunzip({ chunkSize: 16 * BLOCK_BYTES }),
  );
  try {
    yield* inflated;
  } catch {
    throw new ListFileError('unreadable', 'the gzip file is damaged or cut short');
  }
}

function tooLarge(maxBytes: number): ListFileError {
  const limit = maxBytes % 2 ** 20 === 0 ? `${maxBytes / 2 ** 20} MB` : `${maxBytes} bytes`;
  return new ListFileError('too_large', `the file is larger than ${limit} after decompression`);
}
