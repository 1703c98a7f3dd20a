import { expect } from 'chai';
import fc from 'fast-check';
import { bodyChunks, renderLines } from '#src/blocklists/formats/body.js';
import { FORMATS } from '#src/blocklists/formats/index.js';
import { formatIpv4 } from '#src/ip/address.js';
import { compareCidrs, covers, familyOfCidr, formatCidr, parseCidr } from '#src/ip/cidr.js';
import { addressesIn, read } from './reading.js';

const seed = 20260301;
const prefixes = (least, most) => fc.oneof(fc.constant(most), fc.integer({ min: least, max: most }));
const ipv4 = fc
  .tuple(fc.integer({ min: 0, max: 126 * 2 ** 24 }), prefixes(8, 32))
  .map(([value, prefix]) => `${formatIpv4(value)}/${prefix}`);
const ipv6 = fc
  .tuple(
    fc.constantFrom('2001', '64', 'fd00', 'abcd'),
    fc.array(fc.oneof(fc.constant(0), fc.nat(0xffff)), { minLength: 7, maxLength: 7 }),
    prefixes(16, 128),
  )
  .map(
    ([first, groups, prefix]) => `${first}:${groups.map((group) => group.toString(16)).join(':')}/${prefix}`,
  );
const list = fc
  .array(fc.oneof(ipv4, ipv6, fc.constant('::102:304')), { maxLength: 8 })
  .map((texts) => [...new Set(texts.map(parseCidr))].sort(compareCidrs))
  .map((all) => all.filter((cidr) => !all.some((other) => other !== cidr && covers(other, cidr))));
const options = fc.record({
  families: fc.constantFrom([4, 6], [4], [6]),
  name: fc.constantFrom('irdb', 'drop', 'Edge_1', 'set'),
  policy: fc.constantFrom('strict', 'allow', 'trusted', '192.0.2.1'),
  source: fc.constantFrom('manual', 'feed', 'score'),
  categories: fc.subarray(['spam', 'brute_force', 'ignored']),
  until: fc.constantFrom(Infinity, 1_800_000_000_000),
});

function written(format, cidrs, { families, name, policy, ...origin }) {
  const sections = families.map((family) => {
    const own = cidrs.filter((cidr) => familyOfCidr(cidr) === family);
    return { family, count: own.length, pages: [{ family, size: own.length, own }] };
  });
  const linesOf = (page) =>
    renderLines(format, name, page, (index) => ({ cidr: page.own[index], ...origin }));
  return Buffer.concat([...bodyChunks(format, { policy, name, sections }, linesOf)]);
}

describe('a list that IRDB wrote', () => {
  for (const [name, format] of Object.entries(FORMATS)) {
    it(`reads back to the same addresses from ${name}`, async () => {
      const readsBack = async (all, how) => {
        const cidrs = all.filter((cidr) => how.families.includes(familyOfCidr(cidr)));
        const result = await read(written(format, cidrs, how));
        expect(result).to.deep.include({ cidrs, excepted: 0 });
        if (cidrs.length > 0) expect(result.errors).to.deep.equal([]);
      };
      await fc.assert(fc.asyncProperty(list, options, readsBack), { seed, numRuns: 60 });
    });
  }
});

describe('rules that overlap', () => {
  const rules = fc.array(
    fc
      .record({ isBlock: fc.boolean(), host: fc.nat(31), prefix: fc.integer({ min: 27, max: 32 }) })
      .map(({ isBlock, host, prefix }) => ({
        isBlock,
        prefix,
        cidr: parseCidr(`192.0.2.${host}/${prefix}`),
      })),
    { minLength: 1, maxLength: 10 },
  );
  const first = (matching) => matching[0];
  const narrowest = (matching) =>
    matching.toSorted((a, b) => b.prefix - a.prefix || a.isBlock - b.isBlock)[0];
  const anyAllow = (matching) => matching.find(({ isBlock }) => !isBlock) ?? matching[0];
  const hosts = Array.from({ length: 32 }, (_, host) => `192.0.2.${host}`);

  for (const [form, write, decide, head = ''] of [
    ['nginx', (text, isBlock) => `${isBlock ? 'deny' : 'allow'} ${text};`, first],
    ['iptables', (text, isBlock) => `-A INPUT -s ${text} -j ${isBlock ? 'DROP' : 'ACCEPT'}`, first],
    [
      'nftables',
      (text, isBlock) => `add rule inet f c ip saddr ${text} ${isBlock ? 'drop' : 'accept'}`,
      first,
    ],
    ['ufw', (text, isBlock) => `Anywhere ${isBlock ? 'DENY' : 'ALLOW'} ${text}`, first],
    ['Postfix', (text, isBlock) => `${text} ${isBlock ? 'REJECT' : 'OK'}`, first],
    ['ipset', (text, isBlock) => `add s ${text}${isBlock ? '' : ' nomatch'}`, narrowest],
    ['a plain list', (text, isBlock) => `${isBlock ? '' : '!'}${text}`, anyAllow],
    ['a table', (text, isBlock) => `${text},${isBlock ? 'block' : 'allow'}`, anyAllow, 'ip,action\n'],
  ]) {
    it(`block what ${form} would, address by address`, async () => {
      const agrees = async (all) => {
        const file = head + all.map(({ cidr, isBlock }) => write(formatCidr(cidr), isBlock)).join('\n');
        const ruleFor = (host) => decide(all.filter(({ cidr }) => covers(cidr, parseCidr(host))));
        const blocked = hosts.filter((host) => ruleFor(host)?.isBlock);
        expect(addressesIn((await read(file)).entries)).to.deep.equal(addressesIn(blocked));
        if (decide !== first) return;
        const allowed = hosts.filter((host) => ruleFor(host)?.isBlock === false);
        expect(addressesIn((await read(file, { action: 'allow' })).entries)).to.deep.equal(
          addressesIn(allowed),
        );
      };
      await fc.assert(fc.asyncProperty(rules, agrees), { seed, numRuns: 50 });
    });
  }
});
