import { Counter, Histogram, Registry } from 'prom-client';
import type { Rendered } from '../../api/http/handler.js';
import type { Observer } from '../../api/http/request-log.js';
import { type Sources, stateMetrics } from './state-metrics.js';

/** The last one is for long polls, which wait for up to 55 s. */
const BUCKETS = [0.001, 0.005, 0.025, 0.1, 0.25, 1, 5, 60];

/** What a scrape shows: this process's requests since it started, and the state of things now. */
export class Exposition {
  private readonly registry = new Registry();
  private readonly requests = new Counter({
    name: 'irdb_http_requests_total',
    help: 'API requests answered, by operation and status.',
    labelNames: ['operation', 'status'],
    registers: [this.registry],
  });
  private readonly durations = new Histogram({
    name: 'irdb_http_request_duration_seconds',
    help: 'Time until the answer was ready to be sent, by operation.',
    labelNames: ['operation'],
    buckets: BUCKETS,
    registers: [this.registry],
  });

  constructor(private readonly sources: Sources) {}

  /** Both labels come from the contract, so no client can add a series. */
  readonly observe: Observer = (exchange) => {
    const operation = exchange.operation?.id ?? 'unmatched';
    this.requests.inc({ operation, status: exchange.status });
    this.durations.observe({ operation }, exchange.seconds);
  };

  async render(): Promise<Rendered> {
    const all = Registry.merge([this.registry, await stateMetrics(this.sources)]);
    return { type: all.contentType, content: await all.metrics() };
  }
}
