import { expect } from 'chai';
import { A, B, C, itReads, read } from './reading.js';

describe('list files with an entry to a line', () => {
  for (const [text, ...entries] of [
    ['198.51.100.030', '198.51.100.30'],
    ['::ffff:198.51.100.7', B],
    ['2001:DB8:0::1', '2001:db8::1'],
    ['192.0.2.77/24', '192.0.2.0/24'],
    ['192.0.2.1-192.0.2.3', A, '192.0.2.2/31'],
    ['192.000.002.000 - 192.000.002.255 , 000 , label', '192.0.2.0/24'],
    ['192.0.2.0 – 192.0.2.255', '192.0.2.0/24'],
    ['192.0.2.0 to 192.0.2.255 office', '192.0.2.0/24'],
    ['2001:db8::-2001:db8::ff', '2001:db8::/120'],
    ['192.0.2.0/255.255.255.0', '192.0.2.0/24'],
    ['192.0.2.0 255.255.255.128', '192.0.2.0/25'],
    ['192.0.2.0 netmask 255.255.255.0 # note', '192.0.2.0/24'],
    ['192.0.2.*', '192.0.2.0/24'],
    ['198.51.*.*', '198.51.0.0/16'],
    ['192.0.2.1-3', A, '192.0.2.2/31'],
    ['- `192.0.2.1` scanner', A],
    ['192.0.2.1:8080', A],
    ['[2001:db8::1]:443', '2001:db8::1'],
    ['192.0.2[.]1', A],
    ['192[.]0(.)2[dot]1:80', A],
    ['2001[:]db8[:][:]1', '2001:db8::1'],
    ['192.0.2.1 # note', A],
    ['192.0.2.1#note', A],
    ['192.0.2.0/24 ; ref', '192.0.2.0/24'],
    ['192.0.2.1 // note', A],
    ['192.0.2.1 - office', A],
    [`${A} ; ${B}`, A],
    [`${A} # ${B}`, A],
    [`${A} # a, ${B}, b`, A],
    [`${A} # was:${B}-${C}`, A],
    [`${A} seen with ${B}`, A],
    ['192.0.2.1\t12\tmore', A],
    ['"192.0.2.1",', A],
    ['\u00a0\u200b192.0.2.1\u00a0note\u200e', A],
  ]) {
    it(`reads ${JSON.stringify(text)}, alone and among plain lines`, async () => {
      expect(await read(text)).to.deep.include({ entries, accepted: 1, rejected: 0 });
      expect(await read(`${C}\n${text}\n${C}\n`)).to.deep.include({
        entries: [C, ...entries, C],
        accepted: 3,
      });
    });
  }

  for (const text of [
    ...['192.0.2.1x', '192.0.2.1.5', '192.0.2', '192.0.2.256', '192.0.2.0001', '0x7f.0.0.1', '3221225985'],
    ...['192.0.2.0/33', '192.0.2.0/24x', '192.0.2.0/', '192.0.2.0//24', '192.0.2.0 /24', '192.0.2.0/24/8'],
    ...[
      '192.0.2.1-256',
      '192.0.2.1 - 20',
      '192.0.2.1 - 192.0.2',
      '192.0.2.1 -',
      '192.0.2.9-192.0.2.1',
      '192.0.2.1-2001:db8::1',
    ],
    ...[
      '192.0.2.0/255.0.255.0',
      '192.0.2.0 255.0.255.0',
      '192.0.2.1:99999',
      '192.0.2.1:http',
      '192.*.2.1',
      '192.0.2.x',
    ],
    ...[
      '2001:db8::1::2',
      'fe80::1%eth0',
      '192.0.2.1.example.com',
      'example.com',
      'not-an-ip',
      'not an ip',
      '192.0.2.0 0.0.0.255',
    ],
    ...[`http://${A}/x`, `${A}/index.html`, `blocked ${A} today`, `junk # ${A}`, `junk ; ${A}`],
    ...['0.0.0.0/0', '::/0', '8.0.0.0/7', '1.0.0.0-9.0.0.0'],
  ]) {
    it(`rejects ${text} whole, and imports the rest`, async () => {
      const result = await read(`${C}\n${text}\n${C}\n`);
      expect(result).to.deep.include({ entries: [C, C], rejected: 1, badLines: [2] });
      expect(result.errors[0].text).to.equal(text);
      expect(await read(`${text}\n${C}\n`)).to.deep.include({ entries: [C], badLines: [1] });
    });
  }

  itReads([
    ['finds nothing in an empty file', '', []],
    ['finds nothing in a file of comments', `# ${A}\n;${B}\n// ${C}\n\n`, []],
    ['finds nothing in comments that look like a table', `;${A};x\n;${B};y\n`, []],
    ['skips a title and a one-word header', `Our bans\n\nIP Address\n${A}\n`, [A]],
    ['reads on after a long banner', `${'# banner\n'.repeat(20_000)}n,ip\n1,${A}\n2,x\n`, [A], [20_003]],
    ['reads one line of entries', `${A}, ${B}, ${C}`, [A, B, C]],
    ['reads the output of uniq -c', `     12 ${A}\n      3 ${B}\n`, [A, B]],
    ['takes no address from a log', `Dec 10 sshd: from ${A}\nDec 11 sshd: from ${B}\n`, [], [1, 2]],
    ['rejects a huge line alone', `${A}\n${'9'.repeat(3_000_000)}\n${B}`, [A, B], [2]],
    [
      "reads Tor's exit-addresses",
      `ExitNode 0011BD\nPublished 2026-01-02 10:00:00\nLastStatus 2026-01-02 11:00:00\nExitAddress ${A} 2026-01-02 11:03:00\nExitAddress 1.2.3 2026-01-02 11:03:00\n`,
      [A],
      [5],
    ],
    [
      'takes only the range from a PeerGuardian line',
      `Acme, Inc: #2:192.0.2.0-192.0.2.255\n${C} scanner:${B}-${B}\n[x],${C},y:${A}-${A}\n${C} cut:192.0.2.0-192\n`,
      ['192.0.2.0/24', B, A],
      [4],
    ],
    [
      'reads ipset save, and rejects pairs',
      [
        'create bans hash:net family inet hashsize 1024 maxelem 65536 timeout 0 comment',
        `add bans 192.0.2.0/24 timeout 60 comment "not nomatch, ${C}, ok"`,
        `add bans ${B} timeout 0 nomatch`,
        'create banned_ports hash:ip,port family inet6',
        'add banned_ports 2001:db8::1,tcp:80',
        `add pairs ${B},${C}`,
      ].join('\n'),
      ['192.0.2.0/24', '2001:db8::1'],
      [6],
    ],
  ]);

  it('counts the entries that overlap a special range, and keeps them', async () => {
    const result = await read(
      `192.168.0.0/16\n172.0.0.0/8\n224.0.0.0/3\n::1\n9.255.255.255-10.0.0.0\n${A}\n11.0.0.0`,
    );
    expect(result).to.include({ accepted: 7, special: 5, rejected: 0 });
    expect(result.entries).to.include('192.168.0.0/16');
  });

  it('says why an entry is too wide', async () => {
    expect((await read('0.0.0.0/0')).errors[0].reason).to.match(/more than a \/8/);
  });

  it('counts every error, and keeps the first 100, short and without control characters', async () => {
    const { rejected, errors } = await read(`bad\x1b[31m\u202e${'x'.repeat(500)}\n`.repeat(150));
    expect(rejected).to.equal(150);
    expect(errors).to.have.length(100);
    expect(errors[99].line).to.equal(100);
    expect(errors[0].text).to.match(/^bad \[31mx{100,200}…$/);
  });
});
