import { type Handlers, ok } from '../http/handler.js';
import type { Metrics } from '../metrics/metrics.js';
import type { Settings } from '../settings/settings.js';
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
