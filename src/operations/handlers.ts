import { type Handlers, ok } from '../api/http/handler.js';
import type { Settings } from '../platform/settings/settings.js';
import type { Metrics } from './metrics/metrics.js';
import { showSettings } from './shown-settings.js';

export function opsHandlers({
  settings,
  metrics,
}: {
  settings: Settings;
  metrics: Metrics;
}): Handlers<'getMetrics' | 'getConfig'> {
  return {
    getMetrics: async () => ({ status: 200, ...(await metrics.scrape()) }),
    getConfig: () => ok({ settings: showSettings(settings) }),
  };
}
