import { type Handlers, ok } from '../../api/http/handler.js';
import type { Jobs } from './jobs.js';

export function jobHandlers(jobs: Jobs): Handlers<'getJobsStatus' | 'triggerJob' | 'tickJobs'> {
  return {
    getJobsStatus: async () => ok({ jobs: await jobs.status() }),
    triggerJob: async ({ principal, params }) => ok(await jobs.trigger(principal, params.name)),
    tickJobs: async () => ok({ runs: await jobs.tick() }),
  };
}
