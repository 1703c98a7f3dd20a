import { notFound } from '../../api/http/errors.js';
import type { Rendered } from '../../api/http/handler.js';
import type { Observer } from '../../api/http/request-log.js';
import type { Exposition } from './exposition.js';
import type { Sources } from './state-metrics.js';

/** The server's Prometheus metrics. Until they are enabled, nothing is loaded and nothing is recorded. */
export class Metrics {
  private exposition: Exposition | undefined;

  constructor(private readonly sources: Sources) {}

  /** Answers the observer that must see every request. */
  async enable(): Promise<Observer> {
    const { Exposition } = await import('./exposition.js');
    this.exposition = new Exposition(this.sources);
    return this.exposition.observe;
  }

  scrape(): Promise<Rendered> {
    if (!this.exposition) throw notFound();
    return this.exposition.render();
  }
}
