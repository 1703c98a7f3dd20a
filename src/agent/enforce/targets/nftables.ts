import { nftablesTable } from '../../../blocklists/formats/nftables.js';
import { type Cidr, familyOfCidr, formatCidr, isHost, parseCidr } from '../../../ip/cidr.js';
import type { Delta } from '../../../ip/delta.js';
import type { EnforcedList } from '../enforced-list.js';
import { runTool } from './programs.js';
import { type Target, succeeds } from './target.js';

/**
 * Hosts are kept apart from networks, because nft reads back every interval before it changes anything: with
 * 120,000 intervals, adding one address takes over a second.
 */
const SETS = ([4, 6] as const).flatMap((family) =>
  [false, true].map((intervals) => ({
    name: `${intervals ? 'networks' : 'hosts'}_v${family}`,
    intervals,
    definition: `type ipv${family}_addr;${intervals ? ' flags interval;' : ''}`,
    match: `${family === 4 ? 'ip' : 'ip6'} saddr`,
    takes: (cidr: Cidr) => familyOfCidr(cidr) === family && isHost(cidr) !== intervals,
  })),
);

/** Before connection tracking and NAT, so that it covers forwarded traffic and containers as well. */
const CHAIN = 'prerouting';
const HOOK = 'type filter hook prerouting priority -300; policy accept;';

/** One table of its own, with the rules that drop. Every change is one transaction. */
export class NftablesTarget implements Target {
  readonly label: string;
  private readonly table: string;

  constructor(name: string) {
    this.table = nftablesTable(name);
    this.label = `the nftables table ${this.table}`;
  }

  prepare(): Promise<void> {
    return nft([`add table ${this.table}`], '--check');
  }

  replace(list: EnforcedList): Promise<void> {
    const { table } = this;
    const entries = list.entries();
    return nft([
      // Deleting a table that is not there is an error.
      `add table ${table}`,
      `delete table ${table}`,
      `add table ${table}`,
      `add chain ${table} ${CHAIN} { ${HOOK} }`,
      ...SETS.flatMap(({ name, definition, match, takes }) => [
        `add set ${table} ${name} { ${definition} }`,
        `add rule ${table} ${CHAIN} ${match} @${name} counter drop`,
        this.elements('add', name, entries.filter(takes)),
      ]),
    ]);
  }

  update({ added, removed }: Delta, list: EnforcedList): Promise<void> {
    return nft(
      SETS.flatMap(({ name, intervals, takes }) => {
        const coming = added.filter(takes);
        const going = removed.filter(takes);
        // Filled anew, so that nothing depends on how nft and the kernel treat an interval that overlaps one
        // which the same transaction deletes.
        if (intervals && coming.length + going.length > 0)
          return [
            `flush set ${this.table} ${name}`,
            this.elements('add', name, list.entries().filter(takes)),
          ];
        return [this.elements('delete', name, going), this.elements('add', name, coming)];
      }),
    );
  }

  /** Any `nft list` reads every element. A dry run that needs the last rule and a few elements does not. */
  holds(list: EnforcedList): Promise<boolean> {
    const entries = list.entries();
    const previews = SETS.map(({ name, takes }) => {
      const oldestAndNewest = new Set([entries.find(takes) ?? [], entries.findLast(takes) ?? []].flat());
      return this.elements('delete', name, [...oldestAndNewest]);
    });
    return succeeds(
      nft([`add rule ${this.table} ${CHAIN} index ${SETS.length - 1} counter`, ...previews], '--check'),
    );
  }

  async read(): Promise<Cidr[] | undefined> {
    const listing = await runTool('nft', [`list table ${this.table}`]).catch(() => undefined);
    if (listing === undefined) return undefined;
    const groups = listing.match(/(?<=elements = \{)[^}]+/g) ?? [];
    return groups.flatMap((group) => group.split(',').map(parseCidr));
  }

  private elements(verb: 'add' | 'delete', set: string, cidrs: Cidr[]): string {
    if (cidrs.length === 0) return '';
    return `${verb} element ${this.table} ${set} {\n${cidrs.map(formatCidr).join(',\n')}\n}`;
  }
}

export async function nft(commands: string[], ...options: string[]): Promise<void> {
  await runTool('nft', [...options, '--file', '-'], `${commands.join('\n')}\n`);
}
