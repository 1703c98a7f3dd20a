import { A, B, NET, NET_BUT_A, itReadsAs } from './reading.js';

const SPARES_A = { blocks: NET_BUT_A, excepted: 1 };

describe('a heading as people write it', () => {
  const allowing = [
    '# Whitelist - do not block these',
    '# Never block these (our offices):',
    "But please don't block our monitoring:",
    '# The following IPs are allowed',
    '## 2. Allow list',
    '### ✅ Allowed',
    '**Allowed IPs (office)**',
    'trusted_proxies:',
    'table <whitelist> persist {',
  ];
  const blocking = ['# Blocked IPs (March 2026)', '# Attackers', 'Please block these:'];
  const idle = [
    '# Exceptions: none',
    '# Exceptions - none',
    '# Whitelist (see allow.txt)',
    '# These IPs are not allowed',
    '# Do not block outgoing traffic with this list:',
    '# Report false positives to us',
  ];
  itReadsAs('list', [
    ...allowing.map((title) => [`allows under ${title}`, [NET, title, A], { ...SPARES_A, allows: [A] }]),
    ...blocking.map((title) => [
      `blocks again under ${title}`,
      ['# Whitelist', A, title, B],
      { blocks: [B], allows: [A] },
    ]),
    ...idle.map((title) => [`is not ${title}`, [title, A], { blocks: [A] }]),
    [
      'goes on allowing under a remark',
      ['# Whitelist', '# Blocked (by mistake)', A, '# Scanners', B],
      { blocks: [] },
    ],
  ]);
  itReadsAs('table', [
    ['may be a second header', ['IP,Note', `${NET},x`, 'Allowed IPs,Note', `${A},y`], SPARES_A],
  ]);
});

describe('a remark as people write it', () => {
  const sparing = [
    '# do not block',
    '; whitelisted, ours',
    '// false positive',
    'don’t block',
    'is ours and must never be banned',
  ];
  const idle = ['# not whitelisted', '# not blocked by the WAF', '# false positive?', 'user not allowed'];
  itReadsAs('list', [
    ...sparing.map((remark) => [`spares with ${remark}`, [NET, `${A} ${remark}`], SPARES_A]),
    ...idle.map((remark) => [`does not spare with ${remark}`, [B, `${A} ${remark}`], { blocks: [A, B] }]),
    ...[`(except ${A})`, `but not ${A}`, `excluding ${A}`].map((remark) => [
      `follows ${remark}`,
      `${NET} ${remark}`,
      SPARES_A,
    ]),
  ]);
});

describe('a column as people name and fill it', () => {
  itReadsAs(
    'table',
    [
      ['Block (Y/N)', 'Y', 'N'],
      ['Blocked on firewall', 'yes', 'no'],
      ['Whitelisted IP?', 'no', 'yes'],
      ['negated', '0', '1'],
      ['Action', 'Block', 'Block removed'],
      ['Action taken', 'blocked', 'Do not block (partner)'],
      ['list', 'blacklist', 'office_whitelist'],
      ['note', 'scanner', 'Our office - do not block'],
    ].map(([name, block, spare]) => [
      `spares with ${spare} under ${name}`,
      [`ip,${name}`, `${NET},${block}`, `${A},${spare}`],
      SPARES_A,
    ]),
  );
});

describe('a script that takes a rule back', () => {
  itReadsAs('ufw', [
    [
      'blocks nothing that it deletes',
      [`ufw deny from ${A}`, `ufw deny from ${B}`, `ufw delete deny from ${A}`],
      { blocks: [B] },
    ],
  ]);
  itReadsAs('iptables', [
    [
      'blocks nothing that it flushes',
      ['iptables -F', `iptables -A INPUT -s ${A} -j DROP`, 'iptables -F'],
      { blocks: [], badLines: [2] },
    ],
  ]);
});
