import { Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { ListFileError, tooManyBytes } from './list-file-error.js';
import { WORKBOOK_PART, workbookText } from './workbook/workbook.js';
import { Zip } from './zip.js';

export type ByteSource = AsyncIterable<Buffer> | Buffer;

const BLOCK_BYTES = 64 * 1024;
/** A .gz or .zip file that the server compressed again in transit has two layers, and so has a zipped workbook. */
const MAX_LAYERS = 2;

export interface Unpacking {
  /** After decompression. */
  readonly maxBytes: number;
  /** The sheet to read, if the file is a workbook. */
  readonly sheet: string | undefined;
  /** Set once the file turns out to be one. */
  isWorkbook?: boolean;
  /** Set to the name of the file that is read out of a zip file. */
  member?: string;
}

/** The file's bytes, out of gzip, zip or a workbook, in blocks of one size, whatever the size of the source's chunks. */
export async function* unpack(source: ByteSource, unpacking: Unpacking, layers = 0): AsyncGenerator<Buffer> {
  const { maxBytes, sheet } = unpacking;
  if (Buffer.isBuffer(source) && source.length > maxBytes) throw tooManyBytes(maxBytes);
  const packed: Buffer[] = [];
  let signature: string | undefined;
  for await (const block of inBlocks(Buffer.isBuffer(source) ? [source] : source, maxBytes)) {
    signature ??= /^1f8b|^504b0(?:304|506)/.exec(block.toString('hex', 0, 4))?.[0] ?? '';
    if (signature) packed.push(block);
    else yield block;
  }
  if (!signature) return;
  if (layers === MAX_LAYERS) throw new ListFileError('unreadable', 'the file is compressed too many times');

  const zip = signature === '1f8b' ? undefined : await Zip.open(Buffer.concat(packed.splice(0)), maxBytes);
  if (zip?.has(WORKBOOK_PART)) {
    unpacking.isWorkbook = true;
    yield* inBlocks(workbookText(zip, sheet, maxBytes), maxBytes);
    return;
  }
  if (zip) unpacking.member = zip.onlyList();
  const inflate = (): AsyncGenerator<Buffer> => (zip ? zip.read(zip.onlyList()) : gunzip(packed));
  // Inflating is far cheaper than reading entries, so a dry run refuses a bomb or a broken file quickly.
  let size = 0;
  for await (const chunk of inflate()) {
    size += chunk.length;
    if (size > maxBytes) throw tooManyBytes(maxBytes);
  }
  yield* unpack(inflate(), unpacking, layers + 1);
}

async function* inBlocks(chunks: AsyncIterable<Buffer> | Buffer[], maxBytes: number): AsyncGenerator<Buffer> {
  let block = Buffer.allocUnsafe(BLOCK_BYTES);
  let filled = 0;
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > maxBytes) throw tooManyBytes(maxBytes);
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
