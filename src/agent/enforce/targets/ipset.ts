import { setName } from '../../../blocklists/formats/format.js';
import { ipset } from '../../../blocklists/formats/ipset.js';
import { type Cidr, familyOfCidr, formatCidr, parseCidr } from '../../../ip/cidr.js';
import type { Delta } from '../../../ip/delta.js';
import type { EnforcedList } from '../enforced-list.js';
import { renderList, withoutDetails } from '../render-list.js';
import { runTool } from './programs.js';
import type { Target } from './target.js';

const FAMILIES = [4, 6] as const;

/** A set for each family. The rules that use them are the operator's. */
export class IpsetTarget implements Target {
  readonly label: string;

  constructor(private readonly name: string) {
    this.label = `the ipsets ${FAMILIES.map((family) => setName(name, family)).join(' and ')}`;
  }

  async prepare(): Promise<void> {
    await runTool('ipset', ['list', '-name']);
  }

  async replace(list: EnforcedList): Promise<void> {
    const script = renderList(withoutDetails(list.entries()), { format: ipset, name: this.name });
    await runTool('ipset', ['restore'], script);
  }

  /** ipset has no transactions. With additions first, each address goes straight from its old verdict to its new. */
  async update({ added, removed }: Delta): Promise<void> {
    const command = (verb: string) => (cidr: Cidr) =>
      `${verb} ${setName(this.name, familyOfCidr(cidr))} ${formatCidr(cidr)}\n`;
    await runTool(
      'ipset',
      ['restore'],
      [...added.map(command('add')), ...removed.map(command('del'))].join(''),
    );
  }

  async holds(list: EnforcedList): Promise<boolean> {
    const entries = list.entries();
    for (const family of FAMILIES) {
      const header = await runTool('ipset', ['list', '-terse', setName(this.name, family)]).catch(() => '');
      const count = entries.filter((cidr) => familyOfCidr(cidr) === family).length;
      if (!header.includes(`Number of entries: ${count}\n`)) return false;
    }
    return true;
  }

  read(): Promise<Cidr[] | undefined> {
    return Promise.all(FAMILIES.map((family) => runTool('ipset', ['save', setName(this.name, family)]))).then(
      (saved) =>
        saved
          .join('')
          .match(/(?<=^add \S+ )\S+/gm)
          ?.map(parseCidr),
      () => undefined,
    );
  }
}
