import { isAscii } from 'node:buffer';
import type Iconv from 'iconv-lite';
import { lazyPackage } from '../platform/lazy-package.js';
import { guessEncoding, markedEncoding, withUnixLineEnds } from './decode-text.js';
import { ListFileError } from './list-file-error.js';
import { type ByteSource, type Unpacking, unpack } from './unpack.js';

const iconv = lazyPackage<typeof Iconv>('iconv-lite');

const UNPACK = 'unpack it, or compress it with gzip';
const OTHER_FORMATS = [
  ['d0cf11e0', 'an old or encrypted Excel or Word document; save it as .xlsx, CSV or text'],
  ['255044462d', 'a PDF document; save it as text'],
  ['7b5c727466', 'an RTF document; save it as plain text'],
  ['425a6839', `compressed with bzip2; ${UNPACK}`],
  ['fd377a585a', `compressed with xz; ${UNPACK}`],
  ['28b52ffd', `compressed with zstd; ${UNPACK}`],
  ['377abcaf', `a 7z archive; ${UNPACK}`],
] as const;

/** The file as pieces of text with `\n` line ends. Throws `ListFileError` if it is not text, or too large. */
export async function* decode(source: ByteSource, unpacking: Unpacking): AsyncGenerator<string> {
  let decoder: ReturnType<typeof iconv.getDecoder> | undefined;
  let isFirst = true;
  let afterReturn = false;
  for await (const block of unpack(source, unpacking)) {
    // ASCII reads the same in every unmarked encoding, so the guess waits for a block with other bytes.
    const encoding = decoder ? undefined : encodingShownBy(block, isFirst);
    if (encoding) decoder = iconv.getDecoder(encoding);
    const text = decoder ? decoder.write(block) : block.toString('latin1');
    if (isFirst) refuseBinary(block, text);
    isFirst = false;

    yield withUnixLineEnds(afterReturn && text.startsWith('\n') ? text.slice(1) : text);
    afterReturn = text.endsWith('\r');
  }
  const rest = decoder?.end();
  if (rest) yield rest;
}

function encodingShownBy(block: Buffer, isFirst: boolean): string | undefined {
  return (isFirst ? markedEncoding(block) : undefined) ?? (isAscii(block) ? undefined : guessEncoding(block));
}

function refuseBinary(head: Buffer, text: string): void {
  const start = head.toString('hex', 0, 8);
  const format = OTHER_FORMATS.find(([signature]) => start.startsWith(signature));
  if (format) throw new ListFileError('unreadable', `the file is ${format[1]}`);
  if (head.toString('latin1', 257, 263) === 'ustar\0' || head.toString('latin1', 257, 265) === 'ustar  \0') {
    throw new ListFileError('unreadable', `the file is a tar archive; unpack it`);
  }
  const controls = text.match(/[^\P{Cc}\t\n\r\f]/gu)?.length ?? 0;
  if (controls > 8 && controls > text.length / 20) {
    throw new ListFileError('unreadable', 'the file is binary data, not text');
  }
}
