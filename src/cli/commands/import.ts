import { randomUUID } from 'node:crypto';
import { Args, Flags, type Interfaces } from '@oclif/core';
import type { Cidr } from '../../ip/cidr.js';
import { jsonFlag } from '../command.js';
import { countsInWords, hintFlags, openInput, warningsOf } from '../file-command.js';
import { ProgressBar } from '../progress-bar.js';
import { RemoteCommand } from '../remote-command.js';
import { sendEntries, sendReports } from '../send-batches.js';

type ImportFlags = Interfaces.InferredFlags<typeof Import.flags>;

export default class Import extends RemoteCommand {
  static override summary = 'Import a list of addresses as reports, manual blocks or allowlist entries.';
  static override description =
    "Calls IRDB_URL with IRDB_TOKEN: a reporter's token for reports, and otherwise one that may write that list.";
  static override examples = [
    '<%= config.bin %> import banned.txt --as reports --category brute_force',
    'ipset save | <%= config.bin %> import --as manual-blocks --reason "Old firewall"',
  ];
  static override args = {
    file: Args.string({ ignoreStdin: true, description: 'The list. Without it, or with -, standard input.' }),
  };
  static override flags = {
    as: Flags.option({
      options: ['reports', 'manual-blocks', 'allowlist'] as const,
      required: true,
      description: 'What the entries become.',
    })(),
    category: Flags.string({ description: 'For reports: the slug of their category.' }),
    again: Flags.boolean({
      description: 'For reports: count them even if this list was imported in the last day.',
    }),
    reason: Flags.string({ description: 'For blocks and allowlist entries: why.' }),
    'expires-at': Flags.string({
      description: 'For blocks and allowlist entries: when they end, in RFC 3339.',
    }),
    ...hintFlags,
    'dry-run': Flags.boolean({ description: 'Say what would be imported, and store nothing.' }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Import);
    this.checkFlags(flags);
    if (args.file === undefined && process.stdin.isTTY) this.error('Name a file, or pipe one in.');
    const { readEntries, resultOf } = await import('../../list-reader/import-result.js');
    const { column, field } = flags;
    const file = await readEntries(await openInput(args.file ?? '-'), {
      column,
      field,
      hostsOnly: flags.as === 'reports',
    });
    const result = resultOf(file);
    if (!flags.json) for (const warning of warningsOf(result)) this.note(warning);

    const stored = await this.send(flags.as === 'reports' ? file.cidrs : [...new Set(file.cidrs)], flags);
    if (flags.json) return this.printJson({ ...result, ...stored });
    const outcome = Object.entries(stored).map(([what, count]) => `${count} ${what}`);
    this.log(
      `${countsInWords(result)}; ${outcome.join(', ')}${flags['dry-run'] ? ' (dry run: nothing was stored)' : ''}`,
    );
  }

  private checkFlags(flags: ImportFlags): void {
    if (flags.as === 'reports' && !flags.category) this.error('--as reports needs --category SLUG.');
    const foreign =
      flags.as === 'reports' ? (['reason', 'expires-at'] as const) : (['category', 'again'] as const);
    const misplaced = foreign.find((name) => flags[name]);
    if (misplaced) this.error(`--${misplaced} does not go with --as ${flags.as}.`);
  }

  private async send(cidrs: Cidr[], flags: ImportFlags): Promise<Record<string, number>> {
    const bar = new ProgressBar(process.stderr, cidrs.length);
    try {
      if (flags.as !== 'reports') {
        const query = { reason: flags.reason, expires_at: flags['expires-at'], dry_run: flags['dry-run'] };
        return await sendEntries(await this.connect(), cidrs, { list: flags.as, query }, bar);
      }
      const options = { category: flags.category!, salt: flags.again ? randomUUID() : '' };
      if (!flags['dry-run']) await sendReports(await this.connect(), cidrs, options, bar);
      return { reported: cidrs.length };
    } finally {
      bar.clear();
    }
  }
}
