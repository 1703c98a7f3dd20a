import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { A, B, C, itReads, read, refusalOf } from './reading.js';
import { rowsOf, textCell, workbookOf, zipOf } from './zipping.js';

const shared = (cell, index) => `<c r="${cell}" t="s"><v>${index}</v></c>`;

describe('a zip file or a workbook', () => {
  const twoSheets = workbookOf({ About: rowsOf(['Our bans']), Web: rowsOf([A]), Mail: rowsOf([B]) });
  itReads([
    [
      'gives its one list',
      zipOf({ 'd/': '', 'd/bans.txt': A, '__MACOSX/d/._bans.txt': B, 'README.md': C }),
      [A],
    ],
    ['may be compressed again in transit', gzipSync(zipOf({ 'bans.json': `["${A}"]` })), [A]],
    [
      'gives the one sheet with addresses',
      workbookOf({ About: rowsOf(['x']), Bans: rowsOf(['ip', 'action'], [A, 'allow'], [B, 'block']) }),
      [B],
    ],
    ['gives the sheet that a hint names', twoSheets, [B], [], { field: 'mail' }],
    [
      'has shared and formatted text, gaps, and the numbers of its rows',
      workbookOf(
        {
          Bans: `<row r="2">${shared('B2', 0)}${shared('D2', 1)}</row><row r="3">${shared('B3', 3)}${shared('D3', 2)}</row><row r="7"><c r="D7"><v>198051100007</v></c></row>`,
        },
        [
          '<t>note</t>',
          '<t>IP</t>',
          '<r><t>192.0.</t></r><r><t>2.1</t></r><rPh><t>9</t></rPh>',
          `<t>"a" &amp;\n${C}</t>`,
        ],
      ),
      [A],
      [7],
    ],
  ]);

  it('shows a date as one, and names its form', async () => {
    const times = [];
    const history = { whyRefused: () => undefined, take: (_, { time }) => times.push(time) };
    const file = workbookOf({
      Bans: `${rowsOf(['ip', 'date'])}<row>${textCell(A)}<c s="1"><v>46024.5</v></c></row>`,
    });
    expect(await read(file, { history })).to.deep.include({ form: 'xlsx', entries: [A] });
    expect(times).to.deep.equal(['2026-01-02T12:00:00']);
  });

  const limit = { maxBytes: 100_000 };
  for (const [what, file, message, options] of [
    ['several lists', zipOf({ 'allow.txt': A, 'deny.txt': B }), /several files \(allow.txt, deny.txt\)/],
    ['several sheets of addresses', twoSheets, /one of: Web, Mail/],
    ['no file', zipOf({}), /no file/],
    ['a password', zipOf({ a: A }, { flags: 1 }), /password/],
    ['a wrong checksum', zipOf({ a: A }, { checksum: 1 }), /damaged/],
    ['its end missing', zipOf({ a: A }).subarray(0, -9), /damaged/],
    ['another kind of document', zipOf({ mimetype: 'x', 'content.xml': A }), /office document/],
    ['broken XML', workbookOf({ Bans: `${rowsOf([A])}<row><c` }), /damaged/],
    ['more than the limit', zipOf({ a: A }, { size: 2 ** 30 }), /256 MB/],
    ['more than it declares', zipOf({ a: `${A}\n`.repeat(100_000) }, { size: 10 }), /damaged/, limit],
    ['archives within archives', zipOf({ a: zipOf({ b: zipOf({ c: A }) }) }), /too many times/],
    [
      'one long text in many cells',
      workbookOf({ Bans: `<row>${shared('A1', 0)}</row>`.repeat(50) }, [`<t>${'x'.repeat(30_000)}</t>`]),
      /larger than/,
      limit,
    ],
  ]) {
    it(`is refused with ${what}`, async () => {
      expect((await refusalOf(file, options)).message).to.match(message);
    });
  }
});
