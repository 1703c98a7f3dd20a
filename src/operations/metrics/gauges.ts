import { Counter, Gauge, Registry } from 'prom-client';

/** Of each metric that is labelled with the names of an operator's records. */
const MAX_SERIES = 200;

/** The gauges of one scrape. They are made anew each time, so that a deleted record leaves no series behind. */
export class Gauges {
  readonly registry = new Registry();

  gauge(name: string, help: string, value: number): void {
    new Gauge({ name, help, registers: [this.registry] }).set(value);
  }

  counter(name: string, help: string, value: number): void {
    new Counter({ name, help, registers: [this.registry] }).inc(value);
  }

  counters(name: string, help: string, label: string, values: [string, number][]): void {
    const counter = new Counter({ name, help, labelNames: [label], registers: [this.registry] });
    for (const [key, value] of values.slice(0, MAX_SERIES)) counter.inc({ [label]: key }, value);
  }

  gauges(name: string, help: string, label: string, values: [string, number][]): void {
    const gauge = new Gauge({ name, help, labelNames: [label], registers: [this.registry] });
    for (const [key, value] of values.slice(0, MAX_SERIES)) gauge.set({ [label]: key }, value);
  }
}
