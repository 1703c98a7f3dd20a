import { Flags } from '@oclif/core';
import type { Choice, ScopeDown } from '../../../../access/keys/keys.js';
import type { Suggestion } from '../../../../access/keys/suggestions.js';
import type { Services } from '../../../../app/services.js';
import { HostCommand, jsonFlag } from '../../../command.js';
import { formatTable } from '../../../table.js';

export default class ScopeDownKeys extends HostCommand {
  static override summary =
    'Give admin tokens narrower roles. It asks key by key, unless a flag says otherwise.';
  static override description = 'All the changes of a run are made together, or none is.';
  static override examples = [
    '<%= config.bin %> <%= command.id %> --suggest',
    '<%= config.bin %> <%= command.id %> --suggest --apply',
    '<%= config.bin %> <%= command.id %> --non-interactive roles.json',
  ];
  static override flags = {
    'non-interactive': Flags.string({
      description: 'Apply a JSON map of key (id or name) to role, such as {"3": "viewer"}.',
      helpValue: 'FILE',
      exclusive: ['suggest'],
    }),
    suggest: Flags.boolean({
      description: 'Name the narrowest role that covers the last 30 days of each key.',
    }),
    apply: Flags.boolean({ description: 'With --suggest: make the suggested changes.' }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(ScopeDownKeys);
    const file = flags['non-interactive'];
    if (flags.apply && !flags.suggest && file === undefined) this.error('--apply needs --suggest.');
    const { readChoices } = await import('../../../read-choices.js');
    const fromFile = file === undefined ? undefined : await readChoices(file);

    await this.withServices(async (services) => {
      const suggestions = flags.suggest ? await services.keys.suggest() : undefined;
      if (suggestions && !flags.json) this.printSuggestions(suggestions);
      if (suggestions && !flags.apply) {
        return flags.json
          ? this.printJson({ suggestions })
          : this.note('Nothing was changed. Add --apply for that.');
      }
      const choices = fromFile ?? suggestions?.flatMap(choiceOf) ?? (await this.ask(services));
      const outcome = await services.keys.scopeDown(choices);
      if (flags.json) this.printJson({ suggestions, ...outcome });
      else this.printChanges(outcome);
      this.warnOf(outcome);
    });
  }

  private async ask({ keys, roles }: Services): Promise<Choice[]> {
    const { askChoices } = await import('../../../ask-choices.js');
    const roleIds = (await roles.list()).map(({ id }) => id);
    return askChoices(await keys.suggest(), roleIds, { input: process.stdin, output: process.stderr });
  }

  private printSuggestions(suggestions: Suggestion[]): void {
    const rows = suggestions.map(({ key_id, name, role_ids, suggested_role_id, reason }) => [
      key_id,
      name,
      role_ids.join(', ') || null,
      suggested_role_id ?? '(keep)',
      reason,
    ]);
    this.log(formatTable(['ID', 'NAME', 'ROLES', 'SUGGESTED', 'REASON'], rows));
  }

  private printChanges({ changed }: ScopeDown): void {
    for (const { key_id, before, role_id } of changed) {
      this.log(`Key ${key_id} now has ${role_id}, in place of ${before.join(', ') || 'no role'}.`);
    }
    if (changed.length === 0) this.log('No key was changed.');
  }

  private warnOf({ changed, limited_key_ids, admin_left }: ScopeDown): void {
    if (limited_key_ids.length > 0) {
      this.note(
        `These keys were made by a changed key, and do no more than it can: ${limited_key_ids.join(', ')}.`,
      );
    }
    if (changed.length > 0 && !admin_left) {
      this.note(
        'Warning: there is no admin now. Make one with: irdb auth:create-token --kind=admin --role=admin',
      );
    }
  }
}

function choiceOf({ key_id, suggested_role_id }: Suggestion): Choice[] {
  return suggested_role_id === null ? [] : [[String(key_id), suggested_role_id]];
}
