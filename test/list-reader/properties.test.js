import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { ListFileError, readList } from '#src/list-reader/read-list.js';
import { formatAddress, formatIpv4 } from '#src/ip/address.js';
import { formatCidr, isHost, parseCidr, prefixOf, rangeOf } from '#src/ip/cidr.js';
import { inChunks } from './reading.js';

const seed = 20260105;
const DECOY = '203.0.113.99';

const ipv4 = fc
  .tuple(
    fc.integer({ min: 2 ** 24, max: 223 * 2 ** 24 }),
    fc.oneof(fc.constant(32), fc.integer({ min: 8, max: 32 })),
  )
  .map(([value, prefix]) => parseCidr(`${formatIpv4(value)}/${prefix}`));
const ipv6 = fc
  .tuple(
    fc.array(fc.nat(0xffff), { minLength: 7, maxLength: 7 }),
    fc.oneof(fc.constant(128), fc.integer({ min: 16, max: 128 })),
  )
  .map(([groups, prefix]) =>
    parseCidr(`2001:${groups.map((group) => group.toString(16)).join(':')}/${prefix}`),
  );

const first = (cidr) => formatAddress(rangeOf(cidr).first);
const last = (cidr) => formatAddress(rangeOf(cidr).last);
const isIpv4 = (cidr) => typeof cidr === 'number';

const SPELLINGS = [
  formatCidr,
  (cidr) => `${first(cidr)}-${last(cidr)}`,
  (cidr) => `${first(cidr)} - ${last(cidr)}`,
  (cidr) => formatCidr(cidr).replaceAll('.', '[.]').toUpperCase(),
  (cidr) =>
    isIpv4(cidr) ? `${first(cidr)}/${formatIpv4(2 ** 32 - 2 ** (32 - prefixOf(cidr)))}` : formatCidr(cidr),
  (cidr) =>
    isIpv4(cidr)
      ? `${first(cidr).replace(/\d+/g, (octet) => octet.padStart(3, '0'))}/${prefixOf(cidr)}`
      : formatCidr(cidr),
  (cidr) => (isHost(cidr) ? `${isIpv4(cidr) ? first(cidr) : `[${first(cidr)}]`}:443` : formatCidr(cidr)),
];

const note = fc
  .array(fc.constantFrom('café', 'ssh', DECOY, `http://${DECOY}/`, ' ', ',', ';', '|', '#', '"', ':', '\t'), {
    maxLength: 6,
  })
  .map((pieces) => pieces.join(''));
const item = (cidrs) =>
  fc
    .record({ cidr: cidrs, spell: fc.constantFrom(...SPELLINGS), note })
    .map(({ cidr, spell, note }) => ({ cidr, text: spell(cidr), note }));

const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
const table = (separator, header, row) => (items) =>
  ['Our list', header, ...items.map(row)].map((cells) => [cells].flat().join(separator));

const FORMS = {
  'plain lines': (items) => items.map(({ text }) => text),
  'trailing columns': (items) => items.map(({ text }, index) => `${text}\t${index}`),
  ...Object.fromEntries(
    ['#', ';', '//'].map((mark) => [
      `${mark} comments`,
      (items) => [`${mark} ${DECOY}`, ...items.map(({ text, note }) => `${text} ${mark} ${note}`)],
    ]),
  ),
  ...Object.fromEntries(
    [',', ';', '\t', '|'].flatMap((separator) => [
      [
        `cells between ${JSON.stringify(separator)}`,
        table(separator, ['comment', 'ip', 'port'], ({ text, note }) => [
          quoted(`${note}\n${note}`),
          text,
          22,
        ]),
      ],
      [
        `start and end between ${JSON.stringify(separator)}`,
        table(separator, ['start', 'end', 'note'], ({ cidr, note }) => [
          first(cidr),
          last(cidr),
          quoted(note),
        ]),
      ],
    ]),
  ),
  'a JSON array': (items) => [JSON.stringify(items.map(({ text }) => text))],
  'JSON records': (items) => [
    JSON.stringify({ data: items.map(({ text, note }) => ({ note, ip: text })) }, null, 2),
  ],
  'JSON Lines': (items) => items.map(({ text, note }) => JSON.stringify({ cidr: text, comment: note })),
  'ipset save': (items) => [
    'create bans hash:net family inet',
    ...items.map(({ cidr, note }) => `add bans ${formatCidr(cidr)} comment "${note.replaceAll('"', '')}"`),
  ],
  Tor: (items) =>
    items.flatMap(({ cidr }) => ['ExitNode AB12', `ExitAddress ${formatCidr(cidr)} 2026-01-02 10:00:00`]),
  PeerGuardian: (items) => items.map(({ cidr, note }) => `x${note}:${first(cidr)}-${last(cidr)}`),
};

const saving = fc.record({
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1252'),
  addBOM: fc.boolean(),
  gzip: fc.boolean(),
  chunk: fc.integer({ min: 1, max: 500 }),
});

function save(lines, { lineEnd, encoding, addBOM, gzip, chunk }) {
  const bytes = iconv.encode(lines.join('\n').replaceAll('\n', lineEnd), encoding, { addBOM });
  return inChunks(gzip ? gzipSync(bytes) : bytes, chunk);
}

describe('the list reader, on generated files', () => {
  for (const [name, write] of Object.entries(FORMS)) {
    it(`reads back a list written as ${name}`, async () => {
      const items = fc.array(item(name === 'PeerGuardian' ? ipv4 : fc.oneof(ipv4, ipv6)), {
        minLength: 1,
        maxLength: 8,
      });
      const readsBack = async (list, how) => {
        expect(await readList(save(write(list), how))).to.deep.include({
          cidrs: list.map(({ cidr }) => cidr),
          accepted: list.length,
          errors: [],
        });
      };
      await fc.assert(fc.asyncProperty(items, saving, readsBack), { seed, numRuns: 60 });
    });
  }

  const pieces = [
    '192.0.2.1',
    '192.0.2.255',
    '2001:db8::1',
    '255.255.255.0',
    '/24',
    'ip',
    'start',
    'end',
    'ipv6',
    'add s ',
    'sep=',
    '\r',
    ...'\n\n,;\t| "\'-:#[]{}\\\0é',
  ];
  const hint = fc.option(fc.constantFrom('1', '2', '0', 'ip', '1-2', '-', '('), { nil: undefined, freq: 2 });
  for (const [name, bytes] of [
    ['random bytes', fc.uint8Array({ maxLength: 400, size: 'max' }).map((array) => Buffer.from(array))],
    [
      'random bytes after a mark',
      fc
        .tuple(fc.constantFrom('1f8b08', 'fffe', 'feff', 'fffe0000', '5b22'), fc.uint8Array())
        .map(([mark, array]) => Buffer.concat([Buffer.from(mark, 'hex'), array])),
    ],
    [
      'jumbled pieces of lists',
      fc
        .array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' })
        .map((parts) => Buffer.from(parts.join(''))),
    ],
  ]) {
    it(`gives a result or a ListFileError for ${name}`, async () => {
      const answers = async (file, column) => {
        const outcome = await readList(file, { column, field: column }).catch((error) => error);
        if (outcome instanceof Error) expect(outcome, outcome.stack).to.be.instanceOf(ListFileError);
        else expect(outcome.errors).to.have.length(Math.min(outcome.rejected, 100));
      };
      await fc.assert(fc.asyncProperty(bytes, hint, answers), { seed, numRuns: 600 });
    });
  }
});
