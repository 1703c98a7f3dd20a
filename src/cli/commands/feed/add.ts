import { Args, Flags } from '@oclif/core';
import { PRESETS, type Preset } from '../../../feeds/presets.js';
import { printable } from '../../../platform/printable.js';
import type { Schemas } from '../../../platform/schemas.js';
import { HostCommand, jsonFlag } from '../../command.js';
import { countsInWords, hintFlags, openInput, readingOf, warningsOf } from '../../file-command.js';

const PRESET_NAMES = PRESETS.map(({ name }) => name).join(', ');

export default class AddFeed extends HostCommand {
  static override summary = 'Add a feed from a URL, a file or a preset, and load its entries.';
  static override description = `A NAME alone picks a preset: ${PRESET_NAMES}.`;
  static override examples = [
    '<%= config.bin %> feed:add spamhaus-drop --policy strict',
    '<%= config.bin %> feed:add partners --file partners.csv --allow',
  ];
  static override args = {
    name: Args.string({ required: true, ignoreStdin: true, description: 'A name that no other feed has.' }),
  };
  static override flags = {
    url: Flags.string({ description: 'Where to fetch it, now and at each interval.', exclusive: ['file'] }),
    file: Flags.string({ description: 'A file to read once; - is standard input.' }),
    allow: Flags.boolean({ description: 'Keep its entries off every list, instead of blocking them.' }),
    policy: Flags.string({
      multiple: true,
      multipleNonGreedy: true,
      description: 'A policy that is to include it. May be repeated.',
    }),
    interval: Flags.integer({ description: 'Seconds between fetches.', exclusive: ['file'] }),
    'max-addresses': Flags.integer({ description: 'Refuse a copy that covers more IPv4 addresses.' }),
    ...hintFlags,
    'no-fetch': Flags.boolean({ description: 'Leave the first fetch to the server.', exclusive: ['file'] }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(AddFeed);
    const preset = flags.url || flags.file ? undefined : this.presetNamed(args.name);
    const action = flags.allow ? 'allow' : (preset?.action ?? 'block');
    const policyNames = flags.policy ?? [];
    if (action === 'allow' && policyNames.length > 0)
      this.error('An allow feed applies to every policy: leave out --policy.');
    const fields = {
      name: args.name,
      description: preset && `Terms: ${preset.terms}`,
      action,
      url: flags.url ?? preset?.url,
      interval_seconds: flags.interval ?? preset?.interval_seconds,
      max_addresses: flags['max-addresses'],
      column: flags.column,
      field: flags.field ?? preset?.field,
    };
    const first = flags.file ? await openInput(flags.file) : flags['no-fetch'] ? undefined : 'url';

    const { checkedInput } = await import('../../../api/http/schema-check.js');
    const { addFeed } = await import('../../../feeds/add-feed.js');
    const feed = await this.withServices((services) =>
      addFeed(services, { input: checkedInput(services.contract, 'FeedInput', fields), first, policyNames }),
    );
    if (preset?.notice) this.note(preset.notice);
    if (preset) this.note(`Its publisher's terms apply: ${preset.terms}`);
    if (flags.json) this.printJson({ ...feed, ...feed.last_result });
    else this.tell(feed, policyNames);
  }

  private presetNamed(name: string): Preset {
    const preset = PRESETS.find((candidate) => candidate.name === name);
    return preset ?? this.error(`Give --url or --file, or name a preset: ${PRESET_NAMES}.`);
  }

  private tell({ id, name, action, last_result }: Schemas['Feed'], policyNames: string[]): void {
    for (const warning of last_result ? [...warningsOf(last_result), ...readingOf(last_result)] : [])
      this.note(warning);
    const entries = last_result ? countsInWords(last_result) : 'the server will fetch it';
    this.log(printable(`Added ${action} feed ${name} (id ${id}): ${entries}`));
    if (action === 'block' && policyNames.length === 0)
      this.note('It blocks nothing until a policy includes it.');
  }
}
