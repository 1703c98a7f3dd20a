import { A, B, C, NET, NET_BUT_A, itReadsAs } from './reading.js';

describe("a server's access rules", () => {
  itReadsAs('nginx', [
    [
      'nginx: the first match decides',
      [`allow ${A};`, `deny ${NET}; deny ${B}; # x`, `allow ${B};`, 'allow all;', `deny ${C};`],
      { blocks: [...NET_BUT_A, B], allows: [A], excepted: 1, warned: [3, 5] },
    ],
    [
      'nginx: a narrow deny is cut out of a later allow',
      [`deny ${A};`, `allow ${NET};`, 'deny all;'],
      { blocks: [A], allows: NET_BUT_A, badLines: [3] },
    ],
    [
      'nginx: "allow all" ends only its own block',
      ['server {', '  location /open { allow all; }', `  proxy_pass http://${C};`, `  deny\n ${B};`, '}'],
      { blocks: [B], badLines: [3] },
    ],
    ['nginx: a missing semicolon loses no rule', [`allow ${A}`, `deny ${NET};`], { blocks: NET_BUT_A }],
    [
      'nginx: in geo the narrowest decides',
      ['geo $blocked {', 'default 0;', `${NET} 1;`, `${A} 0;`, `${B} DE;`, '}'],
      { blocks: NET_BUT_A, badLines: [5] },
    ],
    [
      "nginx: geo's variable says what 1 means",
      ['geo $remote_addr $whitelisted {', `${A} 1;`, '}'],
      { blocks: [], allows: [A] },
    ],
  ]);

  itReadsAs('apache', [
    [
      'Apache: reads several and partial addresses',
      [
        'Order Allow,Deny',
        'Allow from all',
        `deny from ${B} 192.0.2 evil.example`,
        'Deny from 203.0.113.0/255.255.255.0',
      ],
      { blocks: [B, NET, '203.0.113.0/24'], badLines: [3] },
    ],
    [
      'Apache: under deny,allow an Allow wins',
      ['Order deny,allow', `Deny from ${NET}`, `Allow from ${A}`],
      { blocks: NET_BUT_A, allows: [A] },
    ],
    [
      'Apache: under allow,deny a Deny wins',
      [`Allow from ${NET}`, `Deny from ${A}`, 'Order allow, deny'],
      { blocks: [A], allows: NET_BUT_A },
    ],
    [
      'Apache: reads Require not ip',
      [
        '<RequireAll>',
        'Require all granted',
        `Require not ip ${B} \\`,
        '  2001:db8::/32',
        '</RequireAll>',
        `Require ip ${A}`,
      ],
      { blocks: [B, '2001:db8::/32'], allows: [A] },
    ],
    [
      'Apache: RequireNone turns a requirement round',
      [
        '<Directory "/x">',
        '<RequireAll>',
        `Require ip ${NET}`,
        '<RequireNone>',
        `Require ip ${A}`,
        '</RequireNone>',
        '</RequireAll>',
        '</Directory>',
      ],
      { blocks: [A], allows: NET_BUT_A },
    ],
  ]);

  itReadsAs('postfix', [
    [
      'Postfix: in a cidr table the first match decides',
      [
        `${A} permit_mynetworks`,
        `${NET} 550 5.7.1 Go away`,
        '192.0.2.9 OK',
        '[2001:db8::]/32 reject',
        '0.0.0.0/0 DUNNO',
      ],
      { blocks: [...NET_BUT_A, '2001:db8::/32'], allows: [A], warned: [3] },
    ],
    [
      'Postfix: in a hash table the narrowest does',
      ['192.0.2 REJECT', `${A} OK`, 'example.com REJECT'],
      { blocks: NET_BUT_A, badLines: [3] },
    ],
    [
      'Postfix: blocks nothing that is held, or has an unknown action',
      [`${A} my_class`, `${B} HOLD`, `${NET} REJECT`],
      { blocks: NET_BUT_A, allows: [], badLines: [1] },
    ],
    [
      'Postfix: follows if and negation',
      [`if !${A}`, `${NET} REJECT`, 'endif', `if ${B}`, '198.51.100.0/24 REJECT', 'endif', `!${C} REJECT`],
      { blocks: NET_BUT_A, badLines: [5] },
    ],
  ]);

  itReadsAs('hosts.deny', [
    [
      'hosts.deny: reads its spellings',
      [
        `sshd, vsftpd : 192.0.2. [2001:db8::]/32, \\`,
        ` ${B}/255.255.255.255 : spawn /bin/echo ${C}`,
        'ALL: .example.com',
      ],
      { blocks: [NET, B, '2001:db8::/32'], badLines: [3] },
    ],
    [
      'hosts.deny: follows EXCEPT and options',
      [`ALL: ${NET} EXCEPT ${A}`, `sshd: ${B} : ALLOW`, `sshd: ${C}: deny`],
      { blocks: [...NET_BUT_A, C], allows: [A, B] },
    ],
    [
      'hosts.deny: blocks nothing of hosts.allow',
      ['# /etc/hosts.allow: who may come in', `sshd: ${A}`],
      { blocks: [], allows: [A] },
    ],
    [
      'hosts.deny: knows hosts.allow by its end',
      [`sshd: ${A}`, 'ALL: ALL: DENY'],
      { blocks: [], allows: [A], badLines: [2] },
    ],
  ]);
  itReadsAs('list', [
    ['takes no label for a daemon', [`Gateway: ${A}`, `IP: ${B}`], { blocks: [], badLines: [1, 2] }],
  ]);
});

describe('the lists of other programs', () => {
  itReadsAs('fail2ban', [
    [
      'fail2ban: reads the status of jails',
      [
        '$ fail2ban-client status sshd',
        'Status for the jail: sshd',
        '|  `- File list:\t/var/log/10.0.0.1/auth.log',
        `   \`- Banned IP list:\t${A} ${B}`,
        '2001:db8::1',
        'Status for the jail: b',
        '   `- Banned IP list:\t',
      ],
      { blocks: [A, B, '2001:db8::1'], allows: [] },
    ],
    [
      'fail2ban: reads "banned"',
      `[{'sshd': ['${A}', '${B}']}, {'empty': []}, {'web': ['2001:db8::1']}]`,
      { blocks: [A, B, '2001:db8::1'] },
    ],
    [
      'fail2ban: reads a jail too large for an ordinary line',
      `['${Array(30_000).fill(B).join("', '")}']`,
      { blocks: [B], accepted: 30_000 },
    ],
    [
      'fail2ban: blocks nothing that a jail ignores',
      ['These IP addresses/networks are ignored:', `|- ${A}`, `\`- ${B}`],
      { blocks: [], allows: [A, B] },
    ],
  ]);

  const decision = (value, more) => ({
    duration: '3h',
    origin: 'crowdsec',
    scope: 'Ip',
    simulated: false,
    type: 'ban',
    value,
    ...more,
  });
  itReadsAs('cscli', [
    [
      'cscli: takes only real bans from raw output',
      [
        'id,source,ip,reason,action,country,as,events_count,expiration,simulated,alert_id',
        '1,cscli,Ip:2001:db8::1,"a, b",ban,,,1,3h,false,1',
        `2,cscli,Ip:${A},x,ban,,,1,3h,true,2`,
        `3,cscli,Ip:${B},x,captcha,,,1,3h,false,3`,
        '4,cscli,Country:XX,x,ban,,,1,3h,false,4',
      ],
      { blocks: ['2001:db8::1'], excepted: 1, badLines: [4, 5] },
    ],
    [
      'cscli: reads its table',
      [
        '╭────┬────╮',
        '│ ID │ Source │ Scope:Value │ Reason │ Action │',
        '├────┼────┤',
        `│ 1 │ cscli │ Range:${NET} │ manual │ ban │`,
        '╰────┴────╯',
        '2 duplicated entries skipped',
      ],
      { blocks: [NET] },
    ],
    [
      "cscli: takes the decisions from JSON, and not the source's network",
      JSON.stringify([
        {
          decisions: [decision(B), decision(A, { simulated: true })],
          events: [{ meta: [{ key: 'target', value: C }] }],
          source: { ip: B, range: '198.51.100.0/24', scope: 'Ip', value: B },
        },
      ]),
      { blocks: [B], excepted: 1 },
    ],
  ]);

  itReadsAs('csf', [
    [
      'csf: reads addresses and incoming filters',
      [
        `${A} # lfd: (sshd) Failed SSH login from ${A} - Tue Dec 10 10:00:00 2024`,
        `tcp|in|d=22|s=${B} # do not delete`,
        `tcp|out|d=80|d=${C}`,
        'Include /etc/csf/more',
      ],
      { blocks: [A, B], badLines: [3, 4] },
    ],
    [
      'csf: blocks nothing of csf.allow',
      ['# The following IP addresses will be allowed through iptables', A],
      { blocks: [], allows: [A] },
    ],
  ]);
  itReadsAs('adblock', [
    [
      'Adblock: follows exceptions, and takes ! for a comment',
      [
        '[Adblock Plus 2.0]',
        `! ${B}`,
        '||192.0.2.*^$all',
        `@@||${A}^`,
        `||${B}^`,
        `||${C}^$domain=a.example`,
        `||${C}/x.exe`,
        '||a.example^',
        '||[2001:db8::1]^',
      ],
      { blocks: [...NET_BUT_A, B, '2001:db8::1'], allows: [A], badLines: [6, 7, 8] },
    ],
  ]);
  itReadsAs('emule', [
    [
      'eMule: filters below level 127',
      [
        '192.000.002.000 - 192.000.002.255 , 126 , a, b',
        '192.000.002.001 - 192.000.002.001 , 127 , ours',
        `${B} - ${B} , x , c`,
      ],
      { blocks: NET_BUT_A, allows: [A], badLines: [3] },
    ],
    [
      'eMule: reads the layout with commas',
      '192.000.002.003 , 192.000.002.009 , 000 , a',
      { blocks: ['192.0.2.3-192.0.2.9'] },
    ],
  ]);
  itReadsAs('delegations', [
    [
      'registries: honours counts and prefix lengths',
      [
        '2.3|arin|1|3|19700101|20260101|-0500',
        'arin|*|ipv4|*|1|summary',
        'arin|US|asn|64496|1|20100101|assigned|x',
        'arin|US|ipv4|192.0.2.0|768|20100101|allocated|x',
        'arin|US|ipv6|2001:db8::|48|20100101|allocated',
        'arin||ipv4|255.255.255.0|512||reserved',
      ],
      { blocks: ['192.0.2.0-192.0.4.255', '2001:db8::/48'], badLines: [6] },
    ],
  ]);
  itReadsAs('rbldnsd', [
    [
      'rbldnsd: takes no answer for an entry',
      [':127.0.0.2:Listed', '127.0.0.2', '192.0.2', `!${A}`, `${B} :127.0.0.3:Spam`],
      { blocks: [...NET_BUT_A, B] },
    ],
  ]);
});
