import { expect } from 'chai';
import { A, B, C, NET, itReads, read, refusalOf } from './reading.js';

describe('list files that are tables', () => {
  itReads([
    ['finds the address in any column', `seen,port,ip\n2026-01-02,22,${A}\n2026-01-03,23,${B}\n`, [A, B]],
    ['needs no header', `2026-01-02|${A}|ssh\n2026-01-03|${B}|ssh\n`, [A, B]],
    ['reads a header in any language', `Zeit;Angreifer\n10:00;${A}\n`, [A]],
    ['reads columns lined up with spaces', `Jail   IP\nsshd   ${A}\nnginx  ${B}\n`, [A, B]],
    ['obeys a sep= line', `sep=;\nnote;ip\na,${C},b;${A}\n`, [A]],
    ['skips titles and empty rows', `Blocked IP addresses,,\n,,\nn,ip,why\n1,${A},x\n,,\n2,${B},y\n`, [A, B]],
    ['takes no address from a title', `Exported from,${C}\n\nn,ip,why\n1,${A},x\n`, [A]],
    ['skips a repeated header', `n,ip\n1,${A}\nn,ip\n2,${B}\n`, [A, B]],
    ['reads a header at the end of the banner', `# Feed\n# ip,comment\n${A},${C}\n`, [A]],
    ['reads a header whose first name is #', `#,IP,Comment\n1,${A},${C}\n`, [A]],
    ['reads semicolon rows that start empty', `id;ip\n1;${A}\n;${B}\n; ${C}\n`, [A, B]],
    ['reads a semicolon table with an empty first column', `;ip;note\n;${A};x\n`, [A]],
    ['skips a row that is commented out', `ip;note\n${A};x\n;${B};y\n#${C};z\n`, [A]],
    ['ignores addresses in a comment column', `comment,ip\n${C},${A}\n"see ${C}, too",${B}\n`, [A, B]],
    ['ignores a comment column that starts with an address', `comment,ip\n${C} #1,${A}\n`, [A]],
    ['ignores addresses in a URL column', `http://${C}/a,${A}\nhttp://${C}/b,${B}\n`, [A, B]],
    ['ignores the pieces of an unquoted comment', `ip,comment\n${A},with a, ${C}\n${B},b, ${C}\n`, [A, B]],
    ['ignores lines inside a quoted cell', `${A},"one\n${C},""two""\n${C}"\n${B},x\nbad,y\n`, [A, B], [5]],
    ['loses no row to a quote that is never closed', `ip,note\n${A},"open\n${B},x\n${C},"y"\n`, [A, B, C]],
    ['reads past a stray quote in a cell', `note,ip\n"a "big" one",${A}\n5" disk,${B}\n`, [A, B]],
    ['prefers the column that is plainly the address', `gateway,ip\n${C},${A}\n`, [A]],
    [
      'reads a column for each family',
      `ipv4,ipv6\n${A},\n,2001:db8::1\n${B},2001:db8::2\n`,
      [A, '2001:db8::1', B, '2001:db8::2'],
    ],
    ['reads short and long rows', `n,ip,note\n1,${A}\n2,${B},a,b\n3\n`, [A, B], [4]],
    ['rejects a row whose cells have shifted', `note,ip\nx,${A}\nsee, ${C},${B}\n`, [A], [3]],
    ['rejects a broken first row instead of taking it for a header', `192.0.2.999,a\n${A},b\n`, [A], [1]],
    ['rejects a cell with two entries', `n,ip\n1,"${B}, ${C}"\n2,${A}\n3,${B};${C}\n`, [A], [2, 4]],
    ['reads cells that are protected from a spreadsheet', `n,ip\n1,"=""${A}"""\n2,'${B}\n`, [A, B]],
    ['reads the addresses among other indicators', `type,value\ndomain,example.com\nip,${A}\n`, [A], [2]],
    [
      'reads named start and end columns',
      `cc,ip_start,ip_end\nSE,192.0.2.0,192.0.2.255\nSE,${B},\n`,
      [NET],
      [3],
    ],
    ['reads from and to columns that hold ranges', 'ip_from,ip_to\n192.0.2.0,192.0.2.255\n', [NET]],
    [
      'reads start and end columns without a header',
      `192.0.2.0\t192.0.2.255\t24\n${B}\t${B}\t32\n`,
      [NET, B],
    ],
    [
      'reads start and end with a space between',
      '192.0.2.0 192.0.2.255\n203.0.113.0 203.0.113.255\n',
      [NET, '203.0.113.0/24'],
    ],
    ['rejects a reversed range among good ones', `start,end\n192.0.2.0,192.0.2.255\n${B},${A}\n`, [NET], [3]],
    ['joins a netmask column', `192.0.2.0,255.255.255.0\n${B},255.255.255.255\n`, [NET, B]],
    ['joins a prefix column', `network,prefix\n192.0.2.0,24\n${B},\n`, [NET, B]],
    ['keeps a CIDR beside its prefix column', 'network,prefix\n192.0.2.0/24,24\n', [NET]],
    ['takes a column by name', `src,Dst IP\n${A},${B}\n`, [B], [], { column: 'dst_ip' }],
    ['takes a column by number', `src,dst\n${A},${B}\n`, [B], [], { column: '2' }],
    ['takes a column of words by number', `deny ${A}\ndeny ${B}\n`, [A, B], [], { column: '2' }],
    ['takes the one column of a plain list', `${A} # x\n${B}\n`, [A, B], [], { column: '1' }],
    ['takes two columns as a range', 'a,b\n192.0.2.0,192.0.2.255\n', [NET], [], { column: 'a-b' }],
    ['takes no address from the start of a title', `${C} blocklist\nip,date\n${A},2026\n`, [A]],
    ['reads networks under names in any language', 'Von;Bis\n192.0.2.0;192.0.2.255\n', [NET]],
    ['joins a netmask that only one row has', `${B},5\n192.0.2.0,255.255.255.0\n${C},7\n`, [B, NET, C]],
    ['allows separators in a closing comment', `n,ip,comment\n1,${A},${B}, ${C}\n`, [A]],
    ['ignores a comment after a tab', `${A}\t#\t${C}\n`, [A]],
    ['reads a table pasted from Markdown', `\`\`\`csv\nn,ip\n1,${A}\n\`\`\`\n`, [A]],
    ['reads past a first cell that looks like a commented entry', `comment|ip\n"${C};\n${C};"|${A}\n`, [A]],
    ['ignores a semicolon in a comment', `${A} # a;${C}\n${B} # b;${C}\n`, [A, B]],
    ['finds nothing below a header alone', 'ip,comment\n', []],
  ]);

  it('says that a spreadsheet changed the addresses, and reads no other column instead', async () => {
    const result = await read(`ip;gateway\n198051100007;${C}\n1,98051E+11;${C}\n`);
    expect(result).to.deep.include({ entries: [], badLines: [2, 3] });
    for (const { reason } of result.errors) expect(reason).to.match(/spreadsheet/);
  });

  for (const [what, file, candidates, options] of [
    ['named sources and destinations', 'src_ip,dst_ip\n192.0.2.1,192.0.2.9\n', ['src_ip', 'dst_ip']],
    ['an unknown name beside a known one', `attacker,victim_ip\n${A},${B}\n`, ['attacker', 'victim_ip']],
    ['hosts beside their victims', `host,victim_ip\na.example,${C}\n${A},${C}\n`, ['host', 'victim_ip']],
    ['pairs that are far apart', `${A},${B}\n${B},${C}\n`, ['1', '2']],
    ['pairs with one destination', '192.0.2.1,192.0.2.99\n192.0.2.7,192.0.2.99\n', ['1', '2']],
    ['pairs that run both ways', '192.0.2.1 192.0.2.9\n192.0.2.7 192.0.2.3\n', ['1', '2']],
    [
      'pairs of which some run backwards',
      '192.0.2.1,192.0.2.9\n192.0.2.2,192.0.2.20\n192.0.2.7,192.0.2.3\n',
      ['1', '2'],
    ],
    ['addresses in comments alone', `domain,comment\nexample.com,${A}\n`, ['comment']],
    ['a hint that names no column', `n,ip\n1,${A}\n`, ['ip'], { column: 'host' }],
  ]) {
    it(`names the candidates for ${what}`, async () => {
      const error = await refusalOf(file, options);
      expect(error).to.deep.include({ code: 'ambiguous', candidates });
      expect(error.message).to.include(candidates.join(', '));
    });
  }
});
