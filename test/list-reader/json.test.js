import { expect } from 'chai';
import { A, B, C, itReads, refusalOf } from './reading.js';

const V4 = '192.0.2.0/24';
const V6 = '2001:db8::/32';
const json = (value) => JSON.stringify(value, null, 1);

describe('list files in JSON', () => {
  const publishers = {
    AWS: { syncToken: '1', prefixes: [{ ip_prefix: V4, region: 'x' }], ipv6_prefixes: [{ ipv6_prefix: V6 }] },
    Google: { creationTime: '2026-01-02T10:00:00', prefixes: [{ ipv4Prefix: V4 }, { ipv6Prefix: V6 }] },
    Azure: { values: [{ name: 'x', properties: { addressPrefixes: [V4, V6], networkFeatures: ['API'] } }] },
    Oracle: { regions: [{ region: 'x', cidrs: [{ cidr: V4, tags: ['OCI'] }, { cidr: V6 }] }] },
    Fastly: { addresses: [V4], ipv6_addresses: [V6] },
    Cloudflare: { result: { ipv4_cidrs: [V4], ipv6_cidrs: [V6], etag: 'a8' }, success: true, errors: [] },
    AbuseIPDB: {
      meta: { generatedAt: '2026' },
      data: [V4, V6].map((ipAddress) => ({ ipAddress, score: 100 })),
    },
    MISP: { description: C, list: [V4, V6], matching_attributes: ['ip-src'], name: C, version: 20260102 },
  };
  itReads(
    Object.entries(publishers).map(([name, file]) => [`reads the form of ${name}`, json(file), [V4, V6]]),
  );

  itReads([
    ['reads an array, and gives the line of a bad value', json([A, '192.0.2', 7, null, B]), [A, B], [3, 4]],
    ['reads addresses that are keys', json({ [A]: { count: 2 }, [B]: 5 }), [A, B]],
    ['reads records under numbers', json({ 1: { ip: A }, 2: { ip: B } }), [A, B]],
    [
      'reads rows',
      json([
        [A, 5],
        [B, 7],
      ]),
      [A, B],
    ],
    ['reads escapes', '["192.0.2.0\\/24", "\\u003192.0.2.1"]', [V4, A]],
    ['allows comments and trailing commas', `// x\n[\n"${A}", // "${C}"\n/* "${C}" */ "${B}",\n]`, [A, B]],
    ['reads on after a long banner', `${'# banner\n'.repeat(20_000)}["${A}","${B}","${C}"]`, [A, B, C]],
    ['ignores addresses in comments and URLs', json([{ ip: A, comment: C, link: `http://${C}` }]), [A]],
    ['joins a start and an end', json([{ start_ip: '192.0.2.0', end_ip: '192.0.2.255' }]), [V4]],
    ['joins an address and its prefix length', json([{ ip: '192.0.2.0', prefix: 24 }]), [V4]],
    ['joins halves in any order', json([{ end: '192.0.2.255', name: 'x', start: '192.0.2.0' }]), [V4]],
    ['reads a document pasted from Markdown', `\`\`\`json\n["${A}"]\n\`\`\`\n`, [A]],
    ['finds nothing in an error document', json({ error: 'rate limited' }), []],
    ['reads JSON Lines with a metadata line', `{"cidr":"${V4}"}\n{"type":"metadata","records":1}\n`, [V4]],
    [
      'rejects a broken line alone',
      `{"ip":"${C}",\n{"ip":"${A}"}\n{"ip":"x"}\n{"ip":"${B}"}\n`,
      [A, B],
      [1, 3],
    ],
    ['reads a document with a record to a line', `[\n{"ip":"${A}"},\n{"ip":"${B}"}\n]`, [A, B]],
    ['takes a field by its key', json([{ src: { ip: A }, dst: B }]), [A], [], { field: 'ip' }],
    ['takes several fields', json({ web: [A], api: [B], git: [C] }), [A, C], [], { field: 'web, git' }],
  ]);

  it('names the fields when several hold addresses', async () => {
    const error = await refusalOf(json({ web: [{ ip: A }], mail: [{ ip: B }, { ip: C }] }));
    expect(error).to.deep.include({ code: 'ambiguous', candidates: ['web.ip', 'mail.ip'] });
  });

  it('names the fields when the hint matches none', async () => {
    expect((await refusalOf(json([{ ip: A }]), { field: 'host' })).candidates).to.deep.equal(['ip']);
  });

  for (const [what, file, message] of [
    ['cut short', `{"list": [\n"${A}",\n"${B}"`, /line 3: it ends too early/],
    ['cut short, with a record to a line', `[\n{"ip":"${A}"}\n`, /ends too early/],
    ['without a comma', `["${A}" "${B}"]`, /comma/],
    ['in single quotes', `{'ips': ['${A}', '${B}', '${C}']}`, /double quotes/],
    ['nested without end', '['.repeat(1_000_000), /nested/],
  ]) {
    it(`refuses a document that is ${what}`, async () => {
      const error = await refusalOf(file);
      expect(error.code).to.equal('unreadable');
      expect(error.message).to.match(message);
    });
  }
});
