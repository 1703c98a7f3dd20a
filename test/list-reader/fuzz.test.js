import { expect } from 'chai';
import fc from 'fast-check';
import { covers, formatCidr, parseCidr } from '#src/ip/cidr.js';
import { ListFileError, readList } from '#src/list-reader/read-list.js';
import { rowsOf, workbookOf, zipOf } from './zipping.js';

const seed = Number(process.env.FUZZ_SEED ?? 20260302);
const numRuns = Number(process.env.FUZZ_RUNS ?? 40);

// No piece is a dash, a number or a name that makes a range, so only these can be covered, however they are mixed.
const ENTRIES = ['192.0.2.1', '198.51.100.0/30', '203.0.113.9', '2001:db8::7'];
const TEMPLATES = {
  list: '% \n ! % \n % , % \n * % \n % allow \n ## Allowed \n % # %',
  table: 'ip , action , note \n % , block , % \n % , allow , " x "',
  markdown: '| ip | note | \n |---|---| \n | % | % |',
  json: '{ "deny" : [ "%" , { "ip" : "%" , "action" : "allow" } ] }',
  stix: `{ "type":"bundle" , "objects" : [ { "type":"indicator" , "pattern" : "[ipv4-addr:value='%']" } ] }`,
  nginx: 'server { \n allow %; \n deny %; \n deny all; \n } \n geo $x { \n % 1; \n }',
  apache:
    '<RequireAll> \n Require not ip % % \n </RequireAll> \n Order deny,allow \n Deny from % \n Allow from %',
  postfix: '% OK \n if % \n % REJECT x \n endif \n % DUNNO',
  'hosts.deny': 'sshd: % , % EXCEPT % : deny \n ALL: % \\ \n %',
  iptables:
    '*filter \n -A INPUT ! -s % -j x \n -I x -s % -d % -j DROP \n -A x -j RETURN \n -D x -s % -j DROP',
  nftables:
    'table inet f { \n set s { \n elements = { % , % } \n } \n chain c { \n ip saddr != @s drop \n ip saddr vmap { % : drop } \n } \n }',
  ufw: 'To Action From \n Anywhere DENY IN % \n % ALLOW % \n ufw deny from % to %',
  mikrotik:
    '/ip firewall address-list \n add list=x \\ \n address=% \n /ip firewall filter \n add action=drop src-address=%',
  ipset: 'add s % \n add s % nomatch \n del s %',
  fail2ban: "Status for the jail: x \n Banned IP list: % % \n [{'x': ['%']}]",
  cscli: 'id,source,ip,reason,action \n 1,x,Ip:%,y,ban',
  csf: 'tcp|in|d=22|s=% \n % # x',
  adblock: '||%^ \n @@||%^ \n ! %',
};
const STRAYS = [...ENTRIES, ...'\n,;|"\'{}[]#!\\\t', '\0', 'all', 'allow', 'deny'];

const edit = fc.record({
  at: fc.nat(),
  remove: fc.nat(2),
  insert: fc.array(fc.constantFrom(...STRAYS), { maxLength: 2 }),
});
const mutated = (template) =>
  fc
    .tuple(fc.infiniteStream(fc.constantFrom(...ENTRIES)), fc.array(edit, { maxLength: 4 }))
    .map(([entries, edits]) => {
      const words = template.replaceAll('%', () => entries.next().value).split(' ');
      for (const { at, remove, insert } of edits) words.splice(at % (words.length + 1), remove, ...insert);
      return words.join(' ');
    });

async function cidrsIn(file, action) {
  const outcome = await readList(Buffer.from(file), { action }).catch((error) => error);
  if (outcome instanceof Error) expect(outcome, outcome.stack).to.be.instanceOf(ListFileError);
  return outcome.cidrs ?? [];
}

describe('the list reader, on damaged files', () => {
  for (const [form, template] of Object.entries(TEMPLATES)) {
    it(`gives no address that ${form} does not cover, and never crashes`, async () => {
      const staysInside = async (file, action) => {
        const named = ENTRIES.filter((entry) => file.includes(entry)).map(parseCidr);
        const strays = (await cidrsIn(file, action)).filter(
          (cidr) => !named.some((outer) => covers(outer, cidr)),
        );
        expect(strays.map(formatCidr)).to.deep.equal([]);
      };
      await fc.assert(fc.asyncProperty(mutated(template), fc.constantFrom('block', 'allow'), staysInside), {
        seed,
        numRuns,
      });
    });
  }

  for (const [name, whole] of [
    ['zip file', zipOf({ 'bans.txt': ENTRIES[0] })],
    ['workbook', workbookOf({ Bans: rowsOf(['ip'], [ENTRIES[0]]) })],
  ]) {
    it(`gives no other address from a ${name} with a wrong byte`, async () => {
      const staysInside = async (at, byte) => {
        const file = Buffer.from(whole).fill(byte, at, at + 1);
        expect([ENTRIES[0]]).to.include.members((await cidrsIn(file)).map(formatCidr));
      };
      await fc.assert(fc.asyncProperty(fc.nat(whole.length - 1), fc.nat(255), staysInside), {
        seed,
        numRuns,
      });
    });
  }
});
