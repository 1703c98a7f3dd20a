import type { Schemas } from '../../../platform/schemas.js';
import { ExpiryField, readExpiry } from '../../components/expiry.js';
import { TextField } from '../../components/fields.js';
import { formPage } from '../../components/form-page.js';
import { ButtonLink, Figures, PageHeader } from '../../components/parts.js';
import { count, counted } from '../../components/values.js';
import { formRoutes } from '../../http/form-routes.js';
import { type Outcome, type Route, page } from '../../http/route.js';
import { GuardFields, isForced, offeringForce } from './entry-guards.js';
import type { EntryKind } from './entry-kinds.js';
import { AmbiguityFields, ListFields, RejectedLines, readHints, sendList } from './list-file.js';
import { isPreviewed, previewPage } from './list-preview.js';

function resultPage({ parent }: EntryKind, result: Schemas['EntryImportResult']): Outcome {
  return page(
    'Imported',
    <>
      <PageHeader title="Imported" parent={parent}>
        <ButtonLink href={`${parent.path}/import`}>Import more</ButtonLink>
        <ButtonLink href={parent.path}>See the entries</ButtonLink>
      </PageHeader>
      <Figures
        figures={[
          { label: 'Added', value: count(result.added) },
          { label: 'Extended', value: count(result.extended) },
          { label: 'Already there', value: count(result.existing) },
          { label: 'Rejected', value: count(result.rejected) },
        ]}
      />
      <RejectedLines result={result} />
    </>,
  );
}

/** The POST answers with the result, not a redirect. A reload is harmless: importing a list again adds nothing. */
export function importRoutes(kind: EntryKind): Route[] {
  const { parent, verb } = kind;
  return formRoutes({
    path: `${parent.path}/import`,
    needs: `${kind.resource}.write`,
    takesFile: true,
    load: () => undefined,
    show: (_, state) =>
      formPage(
        {
          title: `${verb} many addresses`,
          lead: 'You see what the list holds, and confirm it, before anything changes.',
          parent,
          button: 'Preview',
          state,
          takesFile: true,
        },
        <>
          <ListFields />
          <div class="fields">
            <TextField name="reason" label="Reason" />
            <ExpiryField />
          </div>
          <AmbiguityFields />
          <GuardFields />
        </>,
      ),
    async submit(request) {
      const { api, form } = request;
      const isConfirmed = await isPreviewed(form);
      const query = {
        ...readHints(form),
        reason: form.optional('reason'),
        expires_at: readExpiry(request) ?? undefined,
        dry_run: !isConfirmed,
        force: isForced(form),
        ...(kind.resource === 'manual_blocks' && { client_ip: request.address }),
      };
      const result = await offeringForce(
        request,
        sendList(form, (raw) => api.POST(`${kind.api}/import`, { params: { query }, ...raw })),
      );
      if (isConfirmed) return resultPage(kind, result);
      return previewPage(form, result, {
        parent,
        effect: `This adds ${counted(result.added, 'entry', 'entries')}, extends ${count(result.extended)} and finds ${count(result.existing)} already there.`,
        button: `${verb} these addresses`,
        lockouts: result.lockouts,
      });
    },
  });
}
