import type * as Chardet from 'chardet';
import type Iconv from 'iconv-lite';
import { lazyPackage } from '../platform/lazy-package.js';

const chardet = lazyPackage<typeof Chardet>('chardet');

const iconv = lazyPackage<typeof Iconv>('iconv-lite');

const SAMPLE_BYTES = 16 * 1024;
const DEFAULT_CODE_PAGE = 'windows-1252';
/** By how many of chardet's 100 points another code page must beat the default. */
const CONVINCING_LEAD = 20;

const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

/** A whole file as text, whatever its encoding, without a byte-order mark and with `\n` line ends. */
export function decodeText(bytes: Buffer): string {
  return withUnixLineEnds(iconv.decode(bytes, markedEncoding(bytes) ?? guessEncoding(bytes)));
}

export function withUnixLineEnds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** The encoding that the start of a file gives away: by a byte-order mark, or by the zero bytes of UTF-16. */
export function markedEncoding(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 4);
  const mark = BYTE_ORDER_MARKS.find(([bytes]) => start.startsWith(bytes));
  if (mark) return mark[1];

  const pairs = Math.min(head.length, SAMPLE_BYTES) >> 1;
  let zeroFirst = 0;
  let zeroSecond = 0;
  for (let pair = 0; pair < pairs; pair++) {
    const first = head[pair * 2];
    const second = head[pair * 2 + 1];
    if (first === 0 && second !== 0) zeroFirst++;
    if (second === 0 && first !== 0) zeroSecond++;
  }
  if (zeroSecond > pairs / 4 && zeroSecond > zeroFirst * 4) return 'utf-16le';
  return zeroFirst > pairs / 4 && zeroFirst > zeroSecond * 4 ? 'utf-16be' : undefined;
}

/** UTF-8 or a legacy code page, judged by the text from the first byte that is not ASCII. */
export function guessEncoding(bytes: Buffer): string {
  const first = bytes.findIndex((byte) => byte > 0x7f);
  if (first === -1) return 'utf-8';
  const start = Math.max(0, first - 64);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);

  // As a stream, so that a character cut by the end of the sample does not count as broken.
  const text = new TextDecoder().decode(sample, { stream: bytes.length >= SAMPLE_BYTES });
  const broken = text.match(/\ufffd/g)?.length ?? 0;
  const whole = text.match(/[\u0080-\ufffc]/g)?.length ?? 0;
  return broken <= whole / 2 ? 'utf-8' : guessCodePage(sample);
}

function guessCodePage(sample: Buffer): string {
  // Addresses and numbers say nothing about a language, and would drown the few words that do.
  const words = sample
    .toString('latin1')
    .split(/[\t\n\r \d,;.:"]+/)
    .filter((word) => /[\x80-\xff]/.test(word));
  const matches = chardet.analyse(Buffer.from(` ${words.join(' ')} `, 'latin1'));
  const best = matches.find(({ name }) => !/^(UTF|ASCII)/.test(name) && iconv.encodingExists(name));
  const western = matches.find(({ name }) => name === 'ISO-8859-1' || name === DEFAULT_CODE_PAGE);
  return best && best.confidence >= (western?.confidence ?? 0) + CONVINCING_LEAD
    ? best.name
    : DEFAULT_CODE_PAGE;
}
