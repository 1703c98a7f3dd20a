import { randomUUID } from 'node:crypto';
import { Args, Flags, type Interfaces } from '@oclif/core';
import type { Cidr } from '../../ip/cidr.js';
import type { ImportedFile } from '../../list-reader/import-result.js';
import { printable } from '../../platform/printable.js';
import { jsonFlag } from '../command.js';
import { countsInWords, hintFlags, openInput, readingOf, warningsOf } from '../file-command.js';
import { ProgressBar } from '../progress-bar.js';
import { RemoteCommand } from '../remote-command.js';
import type { RowReport } from '../report-history.js';
import { sendEntries, sendReports, sendRowReports } from '../send-batches.js';

type ImportFlags = Interfaces.InferredFlags<typeof Import.flags>;

export default class Import extends RemoteCommand {
  static override summary = 'Import a list of addresses as reports, manual blocks or allowlist entries.';
  static override description =
    "Calls IRDB_URL with IRDB_TOKEN: a reporter's token for reports, and otherwise one that may write that list.";
  static override examples = [
    '<%= config.bin %> import banned.txt --as reports --category brute_force',
    '<%= config.bin %> import abuseipdb-reports.csv --as reports',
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
    category: Flags.string({
      description: 'For reports: the slug of their category, where a row names none that the server knows.',
    }),
    'no-history': Flags.boolean({
      description: "For reports: ignore a table's columns of time, category and comment.",
    }),
    again: Flags.boolean({
      description: 'For reports: count them even if this list was imported in the last day.',
    }),
    reason: Flags.string({ description: 'For blocks and allowlist entries: why.' }),
    'expires-at': Flags.string({
      description: 'For blocks and allowlist entries: when they end, in RFC 3339.',
    }),
    force: Flags.boolean({
      description:
        'For blocks and allowlist entries: pass the cap on what the list covers in all. Needs an admin.',
    }),
    ...hintFlags,
    'dry-run': Flags.boolean({ description: 'Say what would be imported, and store nothing.' }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Import);
    this.checkFlags(flags);
    if (args.file === undefined && process.stdin.isTTY) this.error('Name a file, or pipe one in.');
    const { readEntries } = await import('../../list-reader/import-result.js');
    const keepsHistory = flags.as === 'reports' && !flags['no-history'];
    const history = keepsHistory
      ? new (await import('../report-history.js')).ReportHistory(flags.category)
      : undefined;
    const { cidrs, result } = await readEntries(await openInput(args.file ?? '-'), {
      action: flags.as === 'allowlist' ? 'allow' : 'block',
      column: flags.column,
      field: flags.field,
      hostsOnly: flags.as === 'reports',
      history,
    });
    if (!flags.json) for (const note of [...warningsOf(result), ...readingOf(result)]) this.note(note);

    const rows = history?.reportsOf(cidrs) ?? [];
    const stored = rows.length > 0 ? await this.sendRows(rows, result, flags) : await this.send(cidrs, flags);
    if (flags.json) return this.printJson({ ...result, ...stored });
    const outcome = Object.entries(stored).map(([what, count]) => `${count} ${what}`);
    this.log(
      `${countsInWords(result)}; ${outcome.join(', ')}${flags['dry-run'] ? ' (dry run: nothing was stored)' : ''}`,
    );
  }

  private checkFlags(flags: ImportFlags): void {
    const foreign =
      flags.as === 'reports'
        ? (['reason', 'expires-at', 'force'] as const)
        : (['category', 'again', 'no-history'] as const);
    const misplaced = foreign.find((name) => flags[name]);
    if (misplaced) this.error(`--${misplaced} does not go with --as ${flags.as}.`);
  }

  private async send(cidrs: Cidr[], flags: ImportFlags): Promise<Record<string, number>> {
    const { as: list, category } = flags;
    if (list !== 'reports') {
      const { distinctCidrs } = await import('../../list-reader/sort-cidrs.js');
      const distinct = distinctCidrs(cidrs);
      const query = {
        reason: flags.reason,
        expires_at: flags['expires-at'],
        dry_run: flags['dry-run'],
        force: flags.force,
      };
      const { counts, lockouts } = await withBar(distinct.length, async (bar) =>
        sendEntries(await this.connect(), distinct, { list, query }, bar),
      );
      for (const lockout of lockouts) this.note(printable(`Warning: ${lockout}`));
      return counts;
    }
    if (!category) this.error('--as reports needs --category SLUG.');
    const options = { category, salt: flags.again ? randomUUID() : '' };
    if (!flags['dry-run'])
      await withBar(cidrs.length, async (bar) => sendReports(await this.connect(), cidrs, options, bar));
    return { reported: cidrs.length };
  }

  /** Adds the reports that the server refuses to the rejected lines of `result`. */
  private async sendRows(
    rows: RowReport[],
    result: ImportedFile['result'],
    flags: ImportFlags,
  ): Promise<Record<string, number>> {
    if (flags['dry-run']) return { reported: rows.length };
    const options = { fallback: flags.category, salt: flags.again ? randomUUID() : '' };
    const { reported, recategorised, refused } = await withBar(rows.length, async (bar) =>
      sendRowReports(await this.connect(), rows, options, bar),
    );
    if (reported === 0) this.error(`The server refused the reports: ${refused[0]?.reason}`);
    if (recategorised > 0)
      this.note(
        `${recategorised} with a category that the server does not take went under ${flags.category}.`,
      );

    const { MAX_EXAMPLES, lineError } = await import('../../list-reader/tally.js');
    const errors = refused.slice(0, MAX_EXAMPLES).map(({ line, reason }) => lineError(line, reason));
    const late = { accepted: 0, special: 0, rejected: refused.length, errors };
    if (!flags.json) for (const note of warningsOf(late)) this.note(note);
    result.rejected += refused.length;
    result.errors = [...result.errors, ...errors].slice(0, MAX_EXAMPLES);
    return { reported };
  }
}

async function withBar<Result>(total: number, work: (bar: ProgressBar) => Promise<Result>): Promise<Result> {
  const bar = new ProgressBar(process.stderr, total);
  try {
    return await work(bar);
  } finally {
    bar.clear();
  }
}
