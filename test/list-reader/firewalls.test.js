import { expect } from 'chai';
import { A, B, C, NET, NET_BUT_A, itReadsAs, refusalOf } from './reading.js';

const dump = (...rules) => ['*filter', ':INPUT DROP [0:0]', ...rules, 'COMMIT'];

describe("a firewall's rules", () => {
  itReadsAs('iptables', [
    [
      'iptables: the first match decides',
      dump(
        '-A INPUT -i lo -j ACCEPT',
        `-A INPUT -s ${A}/32 -p tcp --dport 22 -j ACCEPT`,
        `[3:120] -A INPUT -s ${NET} -j DROP`,
        '-A INPUT -s 192.0.2.9/32 -j ACCEPT',
        '-A INPUT -j ACCEPT',
        `-A INPUT -s ${B} -j DROP`,
      ),
      { blocks: NET_BUT_A, allows: [A], warned: [6, 8] },
    ],
    [
      'iptables: follows jumps in their order',
      dump(
        '-A INPUT -j ours',
        '-A INPUT -p tcp --dport 22 -j f2b',
        `-A INPUT -s ${B} -j LOGDROP`,
        `-A f2b -s ${NET} -j REJECT --reject-with icmp-port-unreachable`,
        '-A f2b -j RETURN',
        `-A f2b -s ${C} -j DROP`,
        `-A ours -s ${A} -j RETURN`,
        '-A LOGDROP -j LOG',
        '-A LOGDROP -j DROP',
      ),
      { blocks: [...NET_BUT_A, B], badLines: [8] },
    ],
    [
      'iptables: blocks nobody who is sent to a chain that lets some in',
      dump(`-A INPUT -s ${A} -j SSH`, '-A SSH -p tcp --dport 22 -j ACCEPT', '-A SSH -j DROP'),
      { blocks: [] },
    ],
    [
      'iptables: blocks no destination, own address, log or limit',
      dump(
        `-A INPUT -d ${A} -j DROP`,
        `-A OUTPUT -s ${A} -j DROP`,
        `-A INPUT -s ${B} -j LOG`,
        `-A INPUT -s ${C} -m connlimit --connlimit-above 9 -j DROP`,
        '-A INPUT -m set --match-set bad src -j DROP',
      ),
      { blocks: [], badLines: [3, 4, 5, 6, 7] },
    ],
    [
      'iptables: blocks no negated source',
      dump(`-A INPUT ! -s ${A} -j DROP`, `-A FORWARD -s ! ${B} -j DROP`),
      { blocks: [], excepted: 2 },
    ],
    [
      'iptables: a block of one port gives way to a later accept',
      dump(`-A INPUT -s ${NET} -p tcp --dport 25 -j DROP`, `-A INPUT -s ${A} -j ACCEPT`),
      { blocks: NET_BUT_A, warned: [3] },
    ],
    [
      'iptables: reads ranges, and nothing in a comment',
      dump(`-A INPUT -m iprange --src-range ${A}-192.0.2.9 -m comment --comment "-s ${B} -j ACCEPT" -j DROP`),
      { blocks: [`${A}-192.0.2.9`] },
    ],
    [
      'iptables: follows the inserts and deletes of a script',
      [
        '#!/bin/sh',
        `iptables -A INPUT -s ${NET},${B} -j DROP`,
        `sudo /sbin/iptables -w -I INPUT 1 --source ${A} --jump ACCEPT`,
        `iptables -D INPUT -s ${B} -j DROP`,
        'ip6tables -I INPUT -s 2001:db8::1 -j DROP',
      ],
      { blocks: [...NET_BUT_A, '2001:db8::1'] },
    ],
    [
      'iptables: ends on chains that jump to each other',
      [`-A a -s ${A} -j b`, '-A b -j a', `-A b -s ${B} -j DROP`],
      { blocks: [B], badLines: [1] },
    ],
    [
      'iptables: reads a listing',
      [
        'Chain INPUT (policy ACCEPT)',
        'target     prot opt source     destination',
        'ACCEPT     0    --  0.0.0.0/0  0.0.0.0/0',
        `ACCEPT     tcp  --  ${A}  0.0.0.0/0  tcp dpt:22`,
        `DROP       all  --  ${NET}  ${C}  /* x */`,
        `           0    --  ${B}  0.0.0.0/0`,
        'DROP       all      2001:db8::1  ::/0',
      ],
      { blocks: [...NET_BUT_A, '2001:db8::1'], badLines: [6] },
    ],
    [
      'iptables: reads a verbose listing',
      [
        'Chain f2b (1 references)',
        'num   pkts bytes target prot opt in out source destination',
        `1  12K  3M REJECT 0 -- * * ${B} 0.0.0.0/0 reject-with icmp-port-unreachable`,
        `2 0 0 DROP 6 -- * * !${A} 0.0.0.0/0 tcp dpt:25`,
      ],
      { blocks: [B], excepted: 1 },
    ],
  ]);

  const table = (...lines) => ['table inet f { # handle 1', ...lines, '}'];
  const set = (name, elements) =>
    [`set ${name} {`, 'type ipv4_addr', 'flags interval,timeout', `elements = { ${elements} }`, '}'].join(
      '\n',
    );
  const chain = (...rules) =>
    ['chain c {', 'type filter hook input priority filter - 1; policy drop;', ...rules, '}'].join('\n');
  itReadsAs('nftables', [
    [
      'nft: rejects an address inside a concatenation',
      table(set('x', `22 . ${A}`)),
      { blocks: [], badLines: [5] },
    ],
    [
      'nft: a set means what the rules do with it',
      table(
        set('one', A),
        set('two', `${NET} timeout 1h comment "a, ${C}",\n${B}-198.51.100.9`),
        chain(
          'ct state established,related accept',
          'ip saddr @one accept',
          'ip saddr @two counter packets 0 bytes 0 log prefix "accept " drop',
        ),
      ),
      { blocks: [...NET_BUT_A, `${B}-198.51.100.9`], allows: [A], warned: [] },
    ],
    ['nft: a set on its own is the list', table(set('x', `${A}, ${B}`)), { blocks: [A, B], allows: [A, B] }],
    [
      'nft: without rules, names decide',
      table(set('allow_v4', A), set('blackhole', NET), set('dns', B)),
      { blocks: NET_BUT_A, badLines: [15] },
    ],
    [
      'nft: blocks no set that is unused or a destination',
      table(set('x', A), set('y', B), chain('ip daddr @y drop')),
      { blocks: [], badLines: [5, 10] },
    ],
    [
      'nft: follows negation, maps and limits',
      table(
        chain(
          `ip saddr ${NET} ip saddr != { ${A} } reject with tcp reset`,
          `ip saddr vmap { ${B} : drop, 198.51.100.8 : accept }`,
          `ip saddr ${C} limit rate over 10/second drop`,
        ),
      ),
      { blocks: [...NET_BUT_A, B], badLines: [6] },
    ],
    [
      'nft: reads variables and concatenations',
      [
        `define OURS = ${A}`,
        `define ALL = { $OURS, ${C} }`,
        ...table(chain('ip saddr $ALL accept', `ip saddr . tcp dport { ${NET} . 22 } drop`)),
      ],
      { blocks: NET_BUT_A, allows: [A, C] },
    ],
    [
      'nft: reads commands',
      [
        `nft add element inet f s '{ ${NET}, ${B} }'`,
        `nft delete element inet f s { ${B} }`,
        'nft add rule inet f input ip saddr @s drop',
        `nft insert rule inet f input ip saddr ${A} accept`,
      ],
      { blocks: NET_BUT_A },
    ],
  ]);

  it('nft: refuses rules that are cut short, and its JSON', async () => {
    expect((await refusalOf(`table inet f {\n${set('x', A)}`)).message).to.include('cut short');
    expect((await refusalOf(`{"nftables": [{"set": {"elem": ["${A}"]}}]}`)).message).to.include('without -j');
  });

  itReadsAs('ufw', [
    [
      'ufw: reads its status',
      [
        'Status: active',
        '',
        'To          Action      From',
        '--          ------      ----',
        '22/tcp      LIMIT       Anywhere',
        `Nginx Full  ALLOW       ${A}   # office ${C}`,
        `Anywhere    DENY        ${NET}`,
        `${C} 25/tcp REJECT      ${B}`,
        'Anywhere (v6) DENY      2001:db8::1  (log)',
        `${C}        DENY OUT    Anywhere`,
      ],
      { blocks: [...NET_BUT_A, B, '2001:db8::1'], allows: [A], badLines: [10] },
    ],
    [
      'ufw: follows the numbered order',
      [
        `[ 1] Anywhere on eth0   DENY IN   ${B}/tcp`,
        `[ 2] Anywhere   DENY IN   ${NET}`,
        `[10] Anywhere   ALLOW IN  ${A}`,
      ],
      { blocks: [NET, B], warned: [1, 3] },
    ],
    [
      'ufw: reads commands',
      [
        `ufw deny from ${NET} to any comment 'from ${C}'`,
        `sudo ufw insert 1 allow from ${A}`,
        'ufw allow 22',
      ],
      { blocks: NET_BUT_A },
    ],
  ]);

  itReadsAs('mikrotik', [
    [
      'MikroTik: reads wrapped and disabled entries',
      [
        '/ip firewall address-list',
        `add address=${NET} comment="address=${C} see \\`,
        '    //x" list=\\',
        '    x',
        `add address=${A} disabled=yes list=x`,
        `:do { add list=x address=${B} } on-error={}`,
        'add address=a.example list=x',
      ],
      { blocks: [...NET_BUT_A, B], badLines: [7] },
    ],
    [
      'MikroTik: a list means what the rules do with it',
      [
        '# 2026-01-02 by RouterOS 7.14',
        '/ip address',
        `add address=${C}/24 interface=ether1`,
        '/ip firewall address-list',
        `add address=${A} list=one`,
        `add address=${NET} list=two`,
        `add address=${B} list=three`,
        '/ip firewall filter',
        'add chain=input src-address-list=one',
        'add action=drop chain=input src-address-list=two',
      ],
      { blocks: NET_BUT_A, allows: [A], badLines: [3, 7] },
    ],
    [
      'MikroTik: without rules, names decide',
      [
        `/ip/firewall/address-list/add list=Whitelist address=${A}`,
        `/ip firewall address-list add list="black list" address=${NET}`,
      ],
      { blocks: NET_BUT_A },
    ],
    [
      'MikroTik: reads print',
      [
        'Flags: X - disabled, D - dynamic',
        ' #   LIST   ADDRESS',
        ` 0 D bad    ${NET}  jan/02/2026 10:00:00`,
        ' 1 X ;;; ours',
        `     bad    ${A}`,
      ],
      { blocks: NET_BUT_A },
    ],
  ]);

  itReadsAs('ipset', [
    [
      'ipset: the narrowest element decides',
      [`add s ${NET}`, 'add s 192.0.2.0/25 nomatch', `add s ${A}`],
      { blocks: [A, '192.0.2.128/25'], excepted: 1 },
    ],
    [
      'ipset: blocks nothing of a set that is named as allowed',
      [`add whitelist ${A}`, `add untrusted ${NET}`],
      { blocks: NET_BUT_A, allows: [A] },
    ],
    [
      'ipset: reads a listing',
      [
        'Name: bad',
        'Type: hash:net',
        'Header: family inet',
        'Members:',
        `${A} timeout 599 nomatch`,
        `${NET} timeout 599 comment "x nomatch"`,
      ],
      { blocks: NET_BUT_A },
    ],
  ]);
});
