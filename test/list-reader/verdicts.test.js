import { expect } from 'chai';
import { readEntries } from '#src/list-reader/import-result.js';
import { A, B, C, NET, NET_BUT_A, itReadsAs, read, refusalOf } from './reading.js';

const json = (value) => JSON.stringify(value, null, 1);

describe('verdicts in a plain list', () => {
  itReadsAs('list', [
    ['warns of an address in a remark', `${A} through ${B}`, { blocks: [A], warned: [1] }],
    ['follows "except"', `${NET} except ${A}`, { blocks: NET_BUT_A }],
    ['follows a label', [`Blocked IPs: ${NET}, ${B}`, `Allowed: ${A}`], { blocks: [...NET_BUT_A, B] }],
    ['follows a lone cell after a semicolon', [`${A};whitelist`, `- ${B}: brute force`], { blocks: [B] }],
    [
      'cuts a negated line out, wherever it stands',
      [`!${A}`, NET, `! ${B}`, B],
      { blocks: NET_BUT_A, allows: [A, B], excepted: 2 },
    ],
    [
      'gives a list without verdicts to both kinds of import',
      ['# Blocklist', A, B],
      { blocks: [A, B], allows: [A, B] },
    ],
    [
      'cuts out an exception that is too wide to be an entry',
      [B, '!192.0.0.0/4', '8.8.4.0'],
      { blocks: ['8.8.4.0'] },
    ],
    [
      'reads a verdict before the entry',
      [`deny ${NET}`, `allow ${A}`, `frob ${B}`],
      { blocks: NET_BUT_A, allows: [A], badLines: [3] },
    ],
    [
      'rejects an unknown verdict among known ones',
      [`${A} allow`, `${B} block`, `${C} maybe`],
      { blocks: [B], allows: [A], badLines: [3] },
    ],
    [
      'blocks nothing that a remark calls harmless',
      [NET, `${A} - do not block`, `${B} (whitelisted)`, `${C} ssh`],
      { blocks: [...NET_BUT_A, C], excepted: 2 },
    ],
    [
      'keeps an allowlist whole where some remarks say so too',
      [A, `${B} trusted partner`, C],
      { blocks: [A, C], allows: [A, B, C] },
    ],
    ['notices a verdict far below the start', [...Array(600).fill(NET), `${A} OK`], { blocks: NET_BUT_A }],
    [
      'follows headings',
      ['# Notes', '## Blocked', `- ${NET}`, '## Allowed IPs', '# ours', `* ${A}`, '## Deny list', `1. ${B}`],
      { blocks: [...NET_BUT_A, B], allows: [A] },
    ],
    [
      'follows the keys of YAML',
      ['whitelist:', `  - "${A}"`, 'blacklist:', `  - ${NET}`],
      { blocks: NET_BUT_A, allows: [A] },
    ],
    ['takes no heading from addresses that are commented out', ['# Removed:', `# ${A}`, B], { blocks: [B] }],
    [
      'warns of host bits',
      [A, '198.51.100.77/24', '2001:db8::1/64'],
      { blocks: [A, '198.51.100.0/24', '2001:db8::/64'], warned: [2, 3] },
    ],
  ]);
});

describe('verdicts in a table', () => {
  itReadsAs('table', [
    [
      'follows an action column',
      ['ip;Action', `${NET};DROP`, `${A};Allow`, `${B};challenge`, `${C};`],
      { blocks: NET_BUT_A, allows: [A], badLines: [4, 5], exceptions: [A] },
    ],
    [
      'cuts a narrower block out of what an allow import takes',
      ['ip,action', `${NET},allow`, `${A},block`],
      { blocks: [], allows: NET_BUT_A },
    ],
    [
      'follows to_ids',
      ['uuid,type,value,comment,to_ids', `u,ip-dst,${A},dns,0`, `u,ip-dst|port,${B}|80,c2,1`],
      { blocks: [B], excepted: 1 },
    ],
    [
      'follows a column of ticks',
      ['ip,is_whitelisted', `${A},TRUE`, `${B},false`, `${C},`],
      { blocks: [B, C], allows: [A] },
    ],
    [
      'takes a disabled row for neither list',
      ['ip,action,enabled', `${A},allow,no`, `${B},block,no`, `${C},block,yes`],
      { blocks: [C], allows: [] },
    ],
    [
      'finds the verdicts without a header',
      [`allow,${A}`, `deny,${NET}`, `perhaps,${B}`],
      { blocks: NET_BUT_A, badLines: [3] },
    ],
    [
      'finds them under a name that says nothing',
      ['ip,list', `${A},whitelist`, `${B},blacklist`],
      { blocks: [B], allows: [A] },
    ],
    [
      'takes no verdict from a status or a state',
      ['ip,status,state', `${A},offline,OK`, `${B},online,TX`],
      { blocks: [A, B], allows: [A, B] },
    ],
    ['takes no heading from a header', ['ip allowed', `${A} no`, `${B} yes`], { blocks: [A], allows: [B] }],
    ['reads a negated cell', ['n,ip', `1,${NET}`, `2,!${A}`], { blocks: NET_BUT_A }],
  ]);
  itReadsAs('markdown', [
    [
      'blocks no row whose tick is unclear',
      ['| IP | Allowed |', '|-|-|', `| ${A} | ✅ |`, `| ${B} | ❌ |`, `| ${C} | until May |`],
      { blocks: [B], badLines: [5] },
    ],
    [
      'reads a Markdown table',
      [
        '# Bans',
        '',
        '| IP | Action |',
        '|:--|--:|',
        `| \`${B}\` | **block** |`,
        `| ${A} | allow |`,
        `| ~~${C}~~ | block |`,
      ],
      { blocks: [B], badLines: [7] },
    ],
    ['reads one without outer bars', ['Why | Address', '--- | ---', `ssh | ${A}`], { blocks: [A] }],
    ['reads one of one column', ['| IP |', '| --- |', `| ${A} |`], { blocks: [A] }],
    [
      'follows the headings between tables',
      [
        '## Blocked',
        '| IP | Why |',
        '|-|-|',
        `| ${NET} | x |`,
        '',
        '## Allowed',
        '| IP | Why |',
        '|-|-|',
        `| ${A} | y |`,
      ],
      { blocks: NET_BUT_A },
    ],
  ]);

  it('follows the verdict whichever column a hint names', async () => {
    const file = `src,dst,action\n${A},${C},allow\n${B},${C},deny\n`;
    expect((await read(file, { column: 'src' })).entries).to.deep.equal([B]);
  });
});

describe('verdicts in JSON', () => {
  itReadsAs('json', [
    [
      'follows a field after nested ones',
      json([
        { ip: NET, action: 'block' },
        { ip: A, tags: [{}], action: 'allow' },
        { ip: B, action: 'x' },
      ]),
      { blocks: NET_BUT_A, allows: [A], badLines: [14] },
    ],
    ['follows the names of lists', json({ allow: [A], deny: [NET] }), { blocks: NET_BUT_A, allows: [A] }],
    [
      'follows the record around the address',
      json({
        result: [
          { mode: 'whitelist', configuration: { value: A } },
          { mode: 'block', configuration: { value: NET } },
        ],
      }),
      { blocks: NET_BUT_A },
    ],
    [
      'follows the values of addresses that are keys',
      json({ [A]: 'allow', [NET]: 'deny', [B]: { action: 'allow' } }),
      { blocks: NET_BUT_A, allows: [A, B] },
    ],
    [
      'follows a flag',
      json({
        data: [
          { ipAddress: A, isWhitelisted: true },
          { ipAddress: B, isWhitelisted: null },
        ],
      }),
      { blocks: [B] },
    ],
    [
      'takes no verdict from an envelope',
      json({ action: 'list', default_action: 'allow', status: 'ok', ips: [A] }),
      { blocks: [A], allows: [A] },
    ],
    [
      'warns of a field that it does not read',
      json([{ ip: A }, { value: C }, { ip: B }]),
      { blocks: [A, B], warned: [6] },
    ],
    ['honours a count', json([{ start: '192.0.2.0', count: 256 }]), { blocks: [NET] }],
  ]);

  const indicator = (pattern, more) => ({ type: 'indicator', pattern, ...more });
  const bundle = (...objects) =>
    `{"type":"bundle","objects":[\n${objects.map((one) => JSON.stringify(one)).join(',\n')}\n]}`;
  itReadsAs('stix', [
    [
      'reads patterns beside address objects',
      bundle(indicator(`[ipv4-addr:value = '${A}' OR ipv4-addr:value='${B}']`), {
        type: 'ipv6-addr',
        value: '2001:db8::1',
      }),
      { blocks: [A, B, '2001:db8::1'] },
    ],
    [
      'reads sets, subnets and traffic',
      bundle(
        indicator(`[ipv4-addr:value IN ('${B}')] OR [ipv4-addr:value ISSUBSET '${NET}']`),
        indicator(
          `[network-traffic:dst_ref.type = 'ipv4-addr' AND network-traffic:dst_ref.value = '${C}' AND network-traffic:dst_port = 80]`,
        ),
      ),
      { blocks: [NET, B, C] },
    ],
    [
      'rejects what is no address, is negated, needs more, or has expired',
      bundle(
        indicator("[domain-name:value = 'example.com']"),
        indicator(`[ipv4-addr:value != '${A}']`),
        indicator(`[ipv4-addr:value NOT IN ('${A}')]`),
        indicator(`[network-traffic:src_ref.value = '${A}' AND network-traffic:dst_ref.value = '${B}']`),
        indicator(`[ipv4-addr:value = '${A}']`, { valid_until: '2001-01-01T00:00:00Z' }),
      ),
      { blocks: [], badLines: [2, 3, 4, 5, 6] },
    ],
    [
      'excepts the revoked and the benign',
      bundle(
        indicator(`[ipv4-addr:value = '${A}']`, { revoked: true }),
        indicator(`[ipv4-addr:value = '${B}']`, { indicator_types: ['benign'] }),
      ),
      { blocks: [], allows: [B], excepted: 2 },
    ],
  ]);

  const attribute = (type, value, to_ids) => ({ type, to_ids, value });
  itReadsAs('misp', [
    [
      "follows to_ids in MISP's events and objects",
      JSON.stringify({
        Event: {
          Attribute: [attribute('ip-dst', A, false), attribute('ip-src|port', `${B}|22`, true)],
          Object: [
            { Attribute: [attribute('domain|ip', `a.example|${C}`, '1'), attribute('md5', 'ab', true)] },
          ],
        },
      }),
      { blocks: [B, C], badLines: [1], excepted: 1 },
    ],
  ]);
});

describe('several addresses on a line', () => {
  itReadsAs('list', [
    ...[', ', ',', ' ', '\t', ';', '|', ' and '].map((separator) => [
      `are two with ${JSON.stringify(separator)} between them`,
      `192.0.2.0${separator}192.0.2.255`,
      { blocks: ['192.0.2.0', '192.0.2.255'] },
    ]),
    ['are two with a remark after them', `${A},${B},office`, { blocks: [A, B] }],
    [
      'are two among single ones',
      [A, '198.51.100.0,198.51.100.255', C],
      { blocks: [A, '198.51.100.0', '198.51.100.255', C] },
    ],
    [
      'are all read from a pasted paragraph',
      [`${A}, ${B},`, `${C}, 2001:db8::1`],
      { blocks: [A, B, C, '2001:db8::1'] },
    ],
    [
      'may be ranges and broken ones',
      `${A}, 192.0.2.300, ${B} - 198.51.100.9`,
      { blocks: [A, `${B}-198.51.100.9`], badLines: [1] },
    ],
  ]);
  itReadsAs('table', [
    [
      'reads counts as spreadsheets write them',
      [
        'start;count',
        '192.0.2.0;256.0',
        '198.51.100.0;1\u00a0024',
        '203.0.113.0;1.6E+01',
        `${A};256.000`,
        `${A};`,
      ],
      { blocks: [NET, '198.51.100.0/22', '203.0.113.0/28'], badLines: [5, 6] },
    ],
    [
      "reads cscli's columns in another order",
      ['action,ip,simulated', `ban,Ip:${A},true`, `ban,Range:${B}/32,false`],
      { blocks: [B] },
    ],
    ['are a range beside its prefix length', '192.0.2.0\t192.0.2.255\t24', { blocks: [NET] }],
    [
      'honours a count beside a start',
      ['start,count', '192.0.2.0,10', `${B},0`],
      { blocks: ['192.0.2.0-192.0.2.9'], badLines: [3] },
    ],
    ['takes a length that fits for a prefix length', ['start_ip,length', '192.0.2.0,24'], { blocks: [NET] }],
    ['takes any other length for a count', ['start,length', '192.0.2.0,16'], { blocks: ['192.0.2.0/28'] }],
    [
      'honours counts beside several networks',
      ['192.0.2.0,256', '198.51.100.0,512'],
      { blocks: [NET, '198.51.100.0/23'] },
    ],
    [
      'honours prefix lengths beside several networks',
      ['192.0.2.0 24', '2001:db8:: 32'],
      { blocks: [NET, '2001:db8::/32'] },
    ],
    [
      'makes no IPv6 network of a count',
      ['start,count', '2001:db8::,32'],
      { blocks: ['2001:db8::/123'], warned: [2] },
    ],
    ['warns of a column that it does not read', ['ip,gateway', `${A},${B}`], { blocks: [A], warned: [2] }],
    [
      "reads a registry's values in both families",
      ['start,value', '192.0.2.0,256', '2001:db8::,32'],
      { blocks: [NET, '2001:db8::/32'] },
    ],
    ['takes a count of hits for no size', ['ip,count', `${A},256`], { blocks: [A] }],
    [
      'takes the addresses beside a column of hosts',
      ['host,ip_address', `a.example,${A}`, `${B},${B}`, `${C},${C}`],
      { blocks: [A, B, C] },
    ],
  ]);

  it('makes no ranges of pairs that merely run upwards, and reads both columns on a hint', async () => {
    const file = `${A},192.0.2.99\n${B},198.51.200.9\n`;
    expect((await refusalOf(file)).code).to.equal('ambiguous');
    expect((await read(file, { column: '1,2' })).entries).to.deep.equal([A, '192.0.2.99', B, '198.51.200.9']);
  });
});

describe('the result of an import', () => {
  const resultOf = async (text, options = {}) => (await readEntries(Buffer.from(text), options)).result;

  it('measures what is left, and names the widest entries', async () => {
    expect(await resultOf(`${B}\n2001:db8::/47\n192.0.2.0/30\n!192.0.2.3\n10.0.0.0/8\n${B}`)).to.deep.include(
      {
        form: 'list',
        addresses: 4,
        ipv6_networks: 2,
        exceptions: ['192.0.2.3'],
        widest: ['10.0.0.0/8', '2001:db8::/47', '192.0.2.0/31', '192.0.2.2', B],
      },
    );
  });

  it('says why a file leaves nothing to import', async () => {
    const whyNot = (text, action) => resultOf(text, { action }).catch(({ message }) => message);
    expect(await whyNot(`allow ${A};`, 'block')).to.include('no entries to block (it allows');
    expect(await whyNot(`deny ${A};`, 'allow')).to.include('no entries to allow (it blocks');
  });
});
