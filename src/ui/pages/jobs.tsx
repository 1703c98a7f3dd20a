import type { VNode } from 'preact';
import { unwrap } from '../../client/client.js';
import type { Schemas } from '../../platform/schemas.js';
import { SECOND } from '../../platform/time/clock.js';
import { duration } from '../../platform/time/words.js';
import { ActionButton } from '../components/form.js';
import { useCan } from '../components/page-context.js';
import { Badge, Callout, Card, Facts, PageHeader } from '../components/parts.js';
import { Table } from '../components/table.js';
import { When, count, counted } from '../components/values.js';
import { type Outcome, type PageRequest, type Route, get, page, post, redirect } from '../http/route.js';

const TONES = { running: 'info', succeeded: 'good', failed: 'bad', interrupted: 'warn' } as const;

function RunStatus({ status }: Schemas['JobRun']): VNode {
  return <Badge tone={TONES[status]}>{status}</Badge>;
}

function Job({
  name,
  description,
  interval_seconds,
  running,
  last_success_at,
  next_run_at,
  runs,
}: Schemas['Job']): VNode {
  const mayRun = useCan()('jobs.trigger') && !running;
  const [last] = runs;
  return (
    <Card
      title={name}
      lead={description}
      aside={mayRun && <ActionButton action={`/app/jobs/${name}/run`} look="small" label="Run now" />}
    >
      {last?.error && <Callout tone="bad">{last.error}</Callout>}
      <Facts
        facts={{
          'Last run': last ? <RunStatus {...last} /> : 'Not yet',
          'Last success': <When time={last_success_at} />,
          'Next run': <When time={next_run_at} />,
          'At least every': duration(interval_seconds * SECOND),
        }}
      />
      {last && (
        <details class="more">
          <summary>Latest runs</summary>
          <Table
            rows={runs}
            columns={[
              { title: 'Started', cell: ({ started_at }) => <When time={started_at} exact /> },
              { title: 'Result', cell: (run) => <RunStatus {...run} /> },
              { title: 'Started by', cell: ({ triggered_by }) => triggered_by },
              { title: 'Error', cell: ({ error }) => error },
              { title: 'Items', number: true, cell: ({ items }) => count(items) },
            ]}
          />
        </details>
      )}
    </Card>
  );
}

async function listJobs({ api }: PageRequest): Promise<Outcome> {
  const { jobs } = await unwrap(api.GET('/api/v1/admin/jobs/status'));
  return page(
    'Jobs',
    <>
      <PageHeader title="Jobs" lead="Housekeeping that runs by itself, on one replica at a time." />
      {jobs.map((job) => (
        <Job {...job} />
      ))}
    </>,
  );
}

async function runJob({ api, params }: PageRequest): Promise<Outcome> {
  const path = { name: params.name ?? '' };
  const { job, status, items } = await unwrap(
    api.POST('/api/v1/admin/jobs/trigger/{name}', { params: { path } }),
  );
  if (status === 'succeeded')
    return redirect('/app/jobs', `The job ${job} ran, and handled ${counted(items, 'item')}.`);
  return redirect('/app/jobs', {
    tone: 'warn',
    text: `The job ${job} ${status === 'running' ? 'is still running' : 'did not succeed'}.`,
  });
}

export const jobRoutes: Route[] = [
  get('/app/jobs', 'jobs.read', listJobs),
  post('/app/jobs/:name/run', 'jobs.trigger', runJob),
];
