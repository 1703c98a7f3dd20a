import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { useCan } from '../../components/page-context.js';
import { ButtonLink, Callout, DeleteLink } from '../../components/parts.js';
import { counted } from '../../components/values.js';
import { confirmRoutes } from '../../http/confirm-routes.js';
import { type Route, idParams, redirect } from '../../http/route.js';
import { REPORTER, pathOf } from './kind.js';
import { loadReporter } from './retractions.js';

export function HeldReports({ reporter }: { reporter: Schemas['Reporter'] }): VNode | null {
  const mayDecide = useCan()('reporters.write');
  const { id, held_reports: held } = reporter;
  if (held === 0) return null;
  const path = pathOf(REPORTER, id);
  return (
    <Callout tone="warn">
      <div class="stack">
        <p>
          <strong>{counted(held, 'report is', 'reports are')} held.</strong> It added more new addresses in an
          hour than it may. Held reports count for nothing until they are released.
        </p>
        {mayDecide && (
          <div class="actions">
            <ButtonLink href={`${path}/release`}>Release them</ButtonLink>
            <DeleteLink href={`${path}/retract`}>Retract them</DeleteLink>
          </div>
        )}
      </div>
    </Callout>
  );
}

export const releaseRoutes: Route[] = confirmRoutes({
  path: '/app/reporters/:id/release',
  needs: 'reporters.write',
  load: loadReporter,
  ask: ({ id, name, held_reports }) => ({
    title: `Release ${counted(held_reports, 'held report')} of ${name}?`,
    text: 'They start to count, so their addresses may be blocked at once. A retraction can take them back.',
    button: 'Release reports',
    back: pathOf(REPORTER, id),
  }),
  async submit(request, { id, name }) {
    const { released } = await unwrap(
      request.api.POST('/api/v1/admin/reporters/{id}/release', idParams(request)),
    );
    return redirect(pathOf(REPORTER, id), `Released ${counted(released, 'report')} of ${name}.`);
  },
});
