import { expect } from 'chai';
import { ReportHistory } from '#src/cli/report-history.js';
import { A, B, C, NET, NET_BUT_A, addressesIn, itReads, read, refusalOf } from './reading.js';
import { zipOf } from './zipping.js';

/** One test for each `[behaviour, lines, blocked, rejected lines]`. */
function itBlocks(cases) {
  for (const [behaviour, lines, blocked, badLines = []] of cases) {
    it(behaviour, async () => {
      const result = await read([lines].flat().join('\n'));
      expect(addressesIn(result.entries)).to.deep.equal(addressesIn(blocked));
      expect(result.badLines).to.deep.equal(badLines);
    });
  }
}

describe('an entry that has ended', () => {
  const past = [
    '2020-01-01',
    '2020-01-01T10:00:00Z',
    '2020-01-01 10:00:00',
    '1577836800',
    '31.01.2020',
    '1/31/20',
    '1 Jan 2020',
    '20200101',
  ];
  itBlocks([
    ...past.map((date) => [
      `is not blocked after ${date}`,
      ['ip,expires', `${A},${date}`, `${B},2999-01-01`],
      [B],
      [2],
    ]),
    [
      'is not one without a date',
      ['ip,expires_at', `${A},never`, `${B},0001-01-01T00:00:00Z`, `${C},3600`],
      [A, B, C],
    ],
    ['is not blocked once deleted', ['ip,deleted_at', `${A},2020-01-01`, `${B},`], [B], [2]],
    ['is not blocked as a whole document', `{"ip":"${A}","tags":["ssh"],"expires":"2020-01-01"}`, [], [1]],
    ['may be renewed', ['ip,expires', `${B},2020-01-01`, `${B},2999-01-01`], [B], [2]],
    [
      'is not blocked in JSON',
      `[{"ip":"${A}","expires":"2020-01-01"},{"ip":"${B}","deleted_at":null}]`,
      [B],
      [1],
    ],
    ['stays out until a heading of current ones', ['# Removed', A, '# Current', B], [B]],
    ['does not end the exceptions around it', [B, '# Whitelist', C, '# Removed', C, '# Current', A], [B]],
  ]);
});

describe('a rule that is not in force', () => {
  const drop = (ip, chain = 'INPUT') => `iptables -A ${chain} -s ${ip} -j DROP`;
  const list = '/ip firewall address-list';
  itBlocks([
    [
      'iptables: a chain of a dump that nothing reaches',
      [
        '*filter',
        ':INPUT ACCEPT [0:0]',
        `-A INPUT -s ${B} -j DROP`,
        '-A old -j older',
        `-A old -s ${A} -j DROP`,
        `-A older -s ${C} -j DROP`,
        'COMMIT',
      ],
      [B],
      [5, 6],
    ],
    [
      'iptables: a listed chain without references',
      ['Chain old (0 references)', `DROP all -- ${A} 0.0.0.0/0`],
      [],
      [2],
    ],
    ['iptables: a flush', [drop(A), drop(B), 'iptables -F', drop(B)], [B], [1, 2]],
    [
      'iptables: a flush of the jump',
      [drop(A, 'x'), 'iptables -I INPUT -j x', 'iptables -F INPUT', drop(B)],
      [B],
      [1],
    ],
    ['iptables: not a flush of another table', [drop(B), 'iptables -t nat -F'], [B]],
    ['iptables: not a stop branch', ['start)', drop(B), ';;', 'stop)', 'iptables -F', ';;'], [B]],
    ['iptables: a deletion by number', [drop(A), drop(B), 'iptables -D INPUT 1'], [B], [1]],
    [
      'iptables: any rule that a number may mean',
      [drop(A), drop(C), drop(B), 'iptables -D INPUT 2'],
      [B],
      [1, 2],
    ],
    [
      'iptables: a replacement',
      ['iptables -F', drop(C), drop(A), `iptables -R INPUT 2 -s ${B} -j DROP`],
      [B, C],
      [3],
    ],
    ['ufw: a reset', [`ufw deny from ${A}`, 'ufw --force reset', `ufw deny from ${B}`], [B], [1]],
    [
      'nft: a flush',
      [`add element inet f s { ${A} }`, 'flush set inet f s', `add element inet f s { ${B} }`],
      [B],
      [1],
    ],
    ['ipset: a flush', ['create bl hash:ip', `add bl ${A}`, 'flush bl', `add bl ${B}`], [B], [2]],
    ['ipset: a swap', [`add bl ${A}`, `add tmp ${B}`, 'swap tmp bl', 'destroy tmp'], [B], [1]],
    [
      'MikroTik: a removal',
      [list, `add list=x address=${A}`, `add list=x address=${B}`, `remove [find address=${A}]`],
      [B],
      [2],
    ],
    [
      'MikroTik: not an earlier removal, or one of others',
      [list, 'remove [find list=x]', `add list=x address=${B} comment=a`, 'remove [find comment="b"]'],
      [B],
    ],
    [
      'MikroTik: a removal by number',
      [list, `add list=x address=${A}`, 'remove 0', `add list=x address=${B}`],
      [B],
    ],
  ]);
});

describe('an address that a file names for another purpose', () => {
  const geo = `geo $office { default 0; ${A} 1; }`;
  itBlocks([
    ['a tag', `[{"ip":"${A}","tags":["vpn","whitelist"]},{"ip":"${B}","tags":["ssh"]}]`, [B]],
    ['a tag in a cell', ['ip,tags', `${A},vpn|whitelist`, `${B},ssh`], [B]],
    [
      'a negated condition',
      `{"Effect":"Deny","Condition":{"NotIpAddress":{"aws:SourceIp":["${A}/32"]}}}`,
      [],
    ],
    [
      'a negated condition beside a plain one',
      `{"Effect":"Deny","Condition":{"IpAddress":{"aws:SourceIp":"${NET}"},"NotIpAddress":{"aws:SourceIp":"${A}"}}}`,
      NET_BUT_A,
    ],
    ['a variable that nothing explains', geo, [], [1]],
    ['but not a variable that refuses requests', [geo, 'if ($office) { return 403; }'], [A]],
    ['a set beside a set of bans', [`add cloudflare ${A}`, `add f2b-sshd ${B}`], [B], [1]],
    ['an action of Postfix that is not known', `${A} greylist`, [], [1]],
    ['an action of Postfix on the next line', [A, '  OK', `${B} REJECT`], [B]],
    ['the only action of Postfix, on the next line', [A, '\tOK'], []],
    ['an exception in a comment', `${NET} # except ${A}`, NET_BUT_A],
    ['an exception in a note', ['ip,note', `${NET},"spam (except our relay ${A})"`], NET_BUT_A],
    ['an exception in a note in JSON', `[{"ip":"${NET}","note":"except ${A}"}]`, NET_BUT_A],
    ['an unknown action after a tab', `${A}\tgreylist`, [], [1]],
    ['a destination', '9.9.9.9 to 9.9.200.9 port 22 blocked', [], [1]],
    ['but not the end of a range', '192.0.2.0 to 192.0.2.255 spam', [NET]],
  ]);
  itReads([
    ['a zipped allowlist may be allowed', zipOf({ 'whitelist.txt': A }), [A], [], { action: 'allow' }],
  ]);

  it('a zipped allowlist is not blocked', async () => {
    expect((await refusalOf(zipOf({ 'whitelist.txt': A }))).message).to.include('whitelist.txt');
  });

  it('sets that nothing explains are named', async () => {
    const { warnings } = await read(`add one ${A}\nadd two ${B}`);
    expect(warnings.map(({ reason }) => reason)).to.deep.equal(['all of these sets are read: one, two']);
  });
});

describe('a time with a named zone', () => {
  it('is read, unless the name has several meanings', async () => {
    const history = new ReportHistory('spam');
    const file = `ip,date\n${A},2026-12-23 10:00:00 EST\n${B},2026-12-23 10:00:00 IST`;
    const { cidrs, errors } = await read(file, { history });
    expect(history.reportsOf(cidrs).map(({ report }) => Date.parse(report.observed_at))).to.deep.equal([
      Date.UTC(2026, 11, 23, 15),
    ]);
    expect(errors[0].reason).to.include('time zone');
  });
});
