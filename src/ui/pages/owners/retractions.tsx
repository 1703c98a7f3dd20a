import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { TextField, TimeField } from '../../components/fields.js';
import { useCan } from '../../components/page-context.js';
import { Badge, Card, DeleteLink, RowLink } from '../../components/parts.js';
import { type Paged, PagedTable } from '../../components/table.js';
import { When } from '../../components/values.js';
import { confirmRoutes } from '../../http/confirm-routes.js';
import { type PageRequest, type Route, idOf, idParams, redirect } from '../../http/route.js';
import { REPORTER, pathOf } from './kind.js';

export function loadReporter(request: PageRequest): Promise<Schemas['Reporter']> {
  return unwrap(request.api.GET('/api/v1/admin/reporters/{id}', idParams(request)));
}

export function Retractions(props: { reporterId: number; retractions: Paged<Schemas['Retraction']> }): VNode {
  const path = pathOf(REPORTER, props.reporterId);
  const mayWrite = useCan()('reporters.write', props.reporterId);
  return (
    <Card
      title="Retractions"
      lead="If it was broken or stolen, make its reports stop counting."
      aside={mayWrite && <DeleteLink href={`${path}/retract`}>Retract reports</DeleteLink>}
    >
      <PagedTable
        of={props.retractions}
        columns={[
          { title: 'Made', cell: ({ created_at }) => <When time={created_at} /> },
          { title: 'From', cell: ({ from }) => <When time={from} never="The start" exact /> },
          { title: 'To', cell: ({ to, created_at }) => <When time={to ?? created_at} exact /> },
          { title: 'Reason', cell: ({ reason }) => reason },
          {
            title: 'Status',
            cell: ({ undone_at, finished }) =>
              undone_at ? (
                <Badge>Undone</Badge>
              ) : finished ? (
                <Badge tone="info">In force</Badge>
              ) : (
                <Badge tone="warn">Rescoring</Badge>
              ),
          },
          mayWrite && {
            cell: ({ id, undone_at }) =>
              !undone_at && (
                <RowLink href={`${path}/retractions/${id}/undo`} label="Undo" of={`retraction ${id}`} />
              ),
          },
        ]}
      />
    </Card>
  );
}

export const retractionRoutes: Route[] = [
  ...confirmRoutes({
    path: '/app/reporters/:id/retract',
    needs: 'reporters.write',
    load: loadReporter,
    initial: ({ held_since }) => ({ from: held_since?.slice(0, 'YYYY-MM-DDThh:mm'.length) }),
    ask: ({ id, name }) => ({
      title: `Retract the reports of ${name}?`,
      text: 'The reports received from it in this time stop counting, everywhere, and held ones are discarded. You can undo that. Later reports count, so revoke a stolen token too.',
      fields: (
        <>
          <div class="fields">
            <TimeField name="from" label="From" hint="Empty is from the start." />
            <TimeField name="to" label="To" hint="Empty is until now." />
          </div>
          <TextField name="reason" label="Reason" />
        </>
      ),
      button: 'Retract reports',
      back: pathOf(REPORTER, id),
    }),
    async submit(request, { id, name }) {
      const { form } = request;
      const body = {
        from: form.optionalTime('from'),
        to: form.optionalTime('to', 'end'),
        reason: form.text('reason'),
      };
      await unwrap(request.api.POST('/api/v1/admin/reporters/{id}/retract', { ...idParams(request), body }));
      return redirect(pathOf(REPORTER, id), `Retracted those reports of ${name}.`);
    },
  }),
  ...confirmRoutes({
    path: '/app/reporters/:id/retractions/:retraction/undo',
    needs: 'reporters.write',
    load: loadReporter,
    ask: ({ id }) => ({
      title: 'Undo this retraction?',
      text: 'Its reports count again, so their addresses may be blocked again.',
      button: 'Undo retraction',
      back: pathOf(REPORTER, id),
    }),
    async submit({ api, params }, { id }) {
      const path = { id, retraction_id: idOf(params.retraction) };
      await unwrap(
        api.DELETE('/api/v1/admin/reporters/{id}/retractions/{retraction_id}', { params: { path } }),
      );
      return redirect(pathOf(REPORTER, id), 'The retraction is undone.');
    },
  }),
];
