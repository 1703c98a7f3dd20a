import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import iconv from 'iconv-lite';
import { decodeText } from '#src/list-reader/decode-text.js';
import { A, B, inChunks, itReads, read, refusalOf } from './reading.js';

describe('decodeText', () => {
  for (const [encoding, text] of [
    ['utf-8', 'ip,note\n192.0.2.1,Büro 東京\n'],
    ['utf-16le', 'ip,note\n192.0.2.1,Büro 東京\n'],
    ['utf-16be', 'ip,note\n192.0.2.1,Büro 東京\n'],
    ['windows-1252', 'ip,note\n192.0.2.1\u00a0,Büro – café'],
    ['windows-1252', 'café'],
    ['windows-1251', '192.0.2.1,подбор пароля на сервере и попытка входа с этого адреса\n'],
    ['shift_jis', '192.0.2.1,このアドレスからのログインの試みがありました\n'],
  ]) {
    it(`reads ${JSON.stringify(text)} in ${encoding}`, () => {
      expect(decodeText(iconv.encode(text, encoding))).to.equal(text);
      expect(decodeText(iconv.encode(text, encoding, { addBOM: true }))).to.equal(text);
    });
  }

  it('makes every line end a line feed', () => {
    expect(decodeText(Buffer.from('a\r\nb\rc\n'))).to.equal('a\nb\nc\n');
  });
});

describe('the bytes of a list file', () => {
  const filler = `#${'x'.repeat(65_534)}`;
  itReads([
    ['counts a CRLF once where blocks meet', `${filler}\r\nbad\r\n${A}`, [A], [2]],
    ['notices a code page late in the file', Buffer.from(`${filler}\n${A}\xa0\n`, 'latin1'), [A]],
    ['reads files that were joined with their marks', `\ufeff${A}\n\ufeff${B}\n\x1a`, [A, B]],
    ['reads gzip in several members', Buffer.concat([gzipSync(`${A}\n`), gzipSync(B)]), [A, B]],
    ['reads gzip inside gzip, a byte at a time', inChunks(gzipSync(gzipSync(A)), 1), [A]],
    ['reads a file of exactly the limit', A, [A], [], { maxBytes: A.length }],
  ]);

  for (const [what, file, message] of [
    ['an HTML page', `\n<!DOCTYPE html>\n<pre>\n${A}\n</pre>`, /HTML/],
    ['an HTML page after a warning', `Warning: no database\n<html>\n${A}\n`, /HTML/],
    ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /save it as .xlsx/],
    ['binary data', Buffer.from(Array.from({ length: 999 }, (_, index) => index % 256)), /binary/],
    ['gzip that is cut short', gzipSync(`${A}\n`.repeat(99)).subarray(0, -6), /gzip/],
  ]) {
    it(`refuses ${what}`, async () => {
      const error = await refusalOf(file);
      expect(error.code).to.equal('unreadable');
      expect(error.message).to.match(message);
    });
  }

  it('refuses a gzip bomb at 256 MB', async () => {
    const bomb = Buffer.concat(Array(2000).fill(gzipSync(`${A}\n`.repeat(100_000))));
    const error = await refusalOf(bomb);
    expect(error.code).to.equal('too_large');
    expect(error.message).to.include('256 MB');
  });

  it('stops reading an endless source at the limit, and ends it', async () => {
    let ended = false;
    async function* endless() {
      try {
        for (;;) yield Buffer.from(`${A}\n`.repeat(1000));
      } finally {
        ended = true;
      }
    }
    expect((await refusalOf(endless(), { maxBytes: 200_000 })).code).to.equal('too_large');
    expect(ended).to.equal(true);
  });

  it('passes on an error of the source, so that half a download is never a list', async () => {
    const reset = new Error('connection reset');
    async function* failing() {
      yield Buffer.from(`${A}\n`.repeat(10_000));
      throw reset;
    }
    expect(await read(failing()).catch((error) => error)).to.equal(reset);
  });

  for (const [form, file] of [
    ['lines', `${A}\n`.repeat(200_000)],
    ['one line of JSON', JSON.stringify(Array(200_000).fill(A))],
  ]) {
    it(`lets other work run while it reads ${form}`, async () => {
      let turns = 0;
      const timer = setInterval(() => turns++, 1);
      const { accepted } = await read(file).finally(() => clearInterval(timer));
      expect(accepted).to.equal(200_000);
      expect(turns).to.be.above(1);
    });
  }
});
