import type { NameQuery, Page } from '../api/admin/paging.js';
import { inUse } from '../api/http/errors.js';
import { type Actor, SYSTEM } from '../api/principal/principal.js';
import type { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/transaction.js';
import type { Schemas } from '../platform/schemas.js';
import { type CategoryRow, categoryTable, setDecayColumns } from './category-table.js';
import { wasEverReported } from './report-counts.js';
import { hasReports } from './report-table.js';
import { type Rescorer, requestRescore } from './scores/rescores.js';
import { deleteScoresOfCategory } from './scores/score-table.js';

type Category = Schemas['Category'];

interface Dependencies {
  db: Database;
  rescorer: Rescorer;
  cutoffDays: number;
  /** The policies that give the category a threshold, in words that the actor may see. */
  policiesUsing: (tx: Transaction, actor: Actor, categoryId: number) => Promise<string[]>;
}

export class Categories {
  constructor(private readonly deps: Dependencies) {}

  list({ name, slug, ...paging }: NameQuery & { slug?: string }): Promise<Page<Category>> {
    return categoryTable.list(this.deps.db, paging, { match: { name, slug } });
  }

  get(id: number): Promise<Category> {
    return categoryTable.get(this.deps.db, id);
  }

  create(actor: Actor, input: Schemas['CategoryInput']): Promise<Category> {
    const defaults = {
      name: input.slug,
      description: '',
      decay_function: 'exponential',
      decay_param: 14,
    } as const;
    const values = {
      ...defaults,
      is_active: true,
      ...input,
      cutoff_days: this.deps.cutoffDays,
      decay_version: 1,
    };
    return this.deps.db.transaction((tx) => categoryTable.create(tx, actor, values));
  }

  async update(actor: Actor, id: number, patch: Schemas['CategoryPatch']): Promise<Category> {
    const category = await this.deps.db.transaction(async (tx) => {
      const row = await categoryTable.find(tx, id);
      const { decay_function = row.decay_function, decay_param = row.decay_param } = patch;
      if (decay_function !== row.decay_function || decay_param !== row.decay_param)
        await outdateScores(tx, row);
      return categoryTable.update(tx, actor, row, patch);
    });
    await this.deps.rescorer.finishIfBrief();
    return category;
  }

  remove(actor: Actor, id: number): Promise<void> {
    return this.deps.db.transaction(async (tx) => {
      const row = await categoryTable.find(tx, id);
      const policies = await this.deps.policiesUsing(tx, actor, id);
      if (policies.length > 0) throw inUse(`these policies give it a threshold: ${policies.join(', ')}`);
      // Counts outlive reports, and are far fewer: they spare the search for most categories.
      if (await wasEverReported(tx, id)) {
        if (await hasReports(tx, { category_id: id }))
          throw inUse('the category has reports; deactivate it instead');
        await deleteScoresOfCategory(tx, id);
      }
      await categoryTable.remove(tx, actor, row);
    });
  }

  /** The cutoff is stored, so that every process uses one value, and a changed setting rescores. */
  applyCutoff(): Promise<void> {
    const cutoff_days = this.deps.cutoffDays;
    return this.deps.db.transaction(async (tx) => {
      for (const row of await categoryTable.all(tx)) {
        if (row.cutoff_days === cutoff_days) continue;
        await setDecayColumns(tx, row.id, { cutoff_days });
        await outdateScores(tx, row);
        const details = { before: { cutoff_days: row.cutoff_days }, after: { cutoff_days } };
        await categoryTable.record(tx, SYSTEM, 'updated', row.id, details);
      }
    });
  }
}

async function outdateScores(tx: Transaction, { id, decay_version }: CategoryRow): Promise<void> {
  await setDecayColumns(tx, id, { decay_version: decay_version + 1 });
  await requestRescore(tx, { category_id: id });
}
