import { Flags, type Interfaces } from '@oclif/core';
import { ListSource } from '../../agent/enforce/list-source.js';
import { ServerAddresses } from '../../agent/enforce/server-addresses.js';
import { Syncer } from '../../agent/enforce/syncer.js';
import { FileTarget } from '../../agent/enforce/targets/file.js';
import { IpsetTarget } from '../../agent/enforce/targets/ipset.js';
import { NftablesTarget } from '../../agent/enforce/targets/nftables.js';
import type { Target } from '../../agent/enforce/targets/target.js';
import { DEFAULT_NAME } from '../../blocklists/formats/format.js';
import { FORMATS } from '../../blocklists/formats/index.js';
import { printable } from '../../platform/printable.js';
import { SECOND } from '../../platform/time/clock.js';
import { RemoteCommand } from '../remote-command.js';
import { stopRequested } from '../../platform/signals.js';

const FILE_FLAGS = ['format', 'output', 'reload', 'family'] as const;
const LONGEST_SECONDS = 86_400;

const seconds = Flags.custom<number>({
  helpValue: 'SECONDS',
  parse: (text) =>
    /^\d+(\.\d+)?$/.test(text) && Number(text) <= LONGEST_SECONDS
      ? Promise.resolve(Number(text))
      : Promise.reject(new Error(`Expected a number of seconds up to ${LONGEST_SECONDS}.`)),
});

export default class Sync extends RemoteCommand {
  static override summary = 'Keep a firewall or a file equal to the blocklist.';
  static override description =
    "Calls IRDB_URL with IRDB_TOKEN, a consumer's token. When the server fails, and when this stops, the last list stays in force. The server's own addresses are left out.";
  static override examples = [
    '<%= config.bin %> sync --target nftables',
    '<%= config.bin %> sync --target ipset --once',
    "<%= config.bin %> sync --target file --format nginx --output /etc/nginx/irdb.geo --reload 'nginx -s reload'",
  ];
  static override flags = {
    target: Flags.option({
      options: ['nftables', 'ipset', 'file'] as const,
      required: true,
      description:
        'What to keep up to date. nftables gets a table with its drop rules; ipset gets sets alone.',
    })(),
    once: Flags.boolean({ description: 'Apply the list once and exit, with 0 only if it was applied.' }),
    name: Flags.string({ default: DEFAULT_NAME, description: 'The name of the table or the sets.' }),
    format: Flags.string({
      options: Object.keys(FORMATS),
      description: 'The format of the file; text by default.',
    }),
    output: Flags.string({ helpValue: 'PATH', description: 'The file to write.' }),
    reload: Flags.string({
      helpValue: 'COMMAND',
      description:
        'A shell command to run when the file has changed. If it fails, the earlier file is put back.',
    }),
    family: Flags.string({ options: ['4', '6'], description: 'Write only IPv4, or only IPv6, to the file.' }),
    interval: seconds({ description: 'The least time between two changes: 1 for a file, otherwise 0.1.' }),
    'verify-every': seconds({
      default: 5,
      description: 'How often to check that nobody has emptied the target.',
    }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Sync);
    const controller = new AbortController();
    const stop = controller.signal;
    const source = new ListSource(await this.connect(), stop);
    const target = this.targetOf(flags, source);
    void stopRequested().then(() => controller.abort());
    await target.prepare();

    const syncer = new Syncer({
      source,
      target,
      exemptions: new ServerAddresses(this.serverUrl()),
      intervalMs: (flags.interval ?? (flags.target === 'file' ? 1 : 0.1)) * SECOND,
      verifyEveryMs: Math.max(flags['verify-every'], 0.1) * SECOND,
      stop,
      log: (text) => this.log(text),
      note: (text) => this.note(printable(text)),
    });
    if (!flags.once) return syncer.follow();
    await syncer.once().catch((error: Error) => {
      this.error(stop.aborted ? 'Stopped before the list was applied.' : printable(error.message), {
        exit: 1,
      });
    });
  }

  private targetOf(flags: Interfaces.InferredFlags<typeof Sync.flags>, source: ListSource): Target {
    const { target, name, output, reload } = flags;
    if (!/^[A-Za-z]\w{0,23}$/.test(name))
      this.error('--name must be a letter, then up to 23 letters, digits and underscores.');
    if (target !== 'file') {
      const misplaced = FILE_FLAGS.find((flag) => flags[flag] !== undefined);
      if (misplaced) this.error(`--${misplaced} goes only with --target file.`);
      return target === 'nftables' ? new NftablesTarget(name) : new IpsetTarget(name);
    }
    if (!output) this.error('--target file needs --output.');
    const format = new Map(Object.entries(FORMATS)).get(flags.format ?? 'text')!;
    const family = ([4, 6] as const).find((each) => String(each) === flags.family);
    return new FileTarget({ output, reload, format, name, family }, source);
  }
}
