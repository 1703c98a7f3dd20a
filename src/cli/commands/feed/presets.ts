import { PRESETS } from '../../../feeds/presets.js';
import { IrdbCommand, jsonFlag } from '../../command.js';
import { formatTable } from '../../table.js';

export default class ListPresets extends IrdbCommand {
  static override summary = 'List the feeds that feed:add knows by name, with their terms.';
  static override flags = { json: jsonFlag };

  async run(): Promise<void> {
    const { flags } = await this.parse(ListPresets);
    if (flags.json) return this.printJson(PRESETS);
    const rows = PRESETS.map(({ name, action, url, terms }) => [name, action, url, terms]);
    this.log(formatTable(['NAME', 'ACTION', 'URL', 'TERMS'], rows));
    for (const { name, notice } of PRESETS) if (notice) this.log(`\n${name}: ${notice}`);
  }
}
