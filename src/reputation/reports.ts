import { createHash } from 'node:crypto';
import type { Contract } from '../api/http/contract.js';
import { type Details, conflict, invalid, unauthorized } from '../api/http/errors.js';
import { type SchemaCheck, schemaCheck } from '../api/http/schema-check.js';
import type { ReporterPrincipal } from '../api/principal/principal.js';
import { AddressError, formatAddress, parseAddress } from '../ip/address.js';
import type { Schemas } from '../platform/schemas.js';
import { type Clock, MINUTE, formatTime, parseTime } from '../platform/time/clock.js';
import { TimeSlicer } from '../platform/time/time-slicer.js';
import type { ReportQueue } from './ingest/queue.js';
import type { Item, Receipt, Rejection, Submission } from './ingest/submission.js';

type ReportInput = Schemas['ReportInput'];

export const MAX_METADATA_BYTES = 4096;
const MAX_AHEAD = 5 * MINUTE;

const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

export class Reports {
  private checkSchema: SchemaCheck<ReportInput> | undefined;

  constructor(private readonly deps: { queue: ReportQueue; clock: Clock; contract: Contract }) {}

  async submit(
    reporter: ReporterPrincipal,
    input: ReportInput,
    key?: string,
  ): Promise<Schemas['ReportReceipt']> {
    const item = this.read(input, 0);
    if ('details' in item) throw invalid(item.details);
    const { firstReportId, receivedAt, rejected, held } = await this.store(
      reporter,
      { items: [item], rejected: [] },
      input,
      key,
    );
    if (firstReportId === null) throw invalid(rejected[0]!.details);
    const receipt = {
      report_id: firstReportId,
      ip: formatAddress(item.address),
      received_at: formatTime(receivedAt),
    };
    return held ? { ...receipt, held: true } : receipt;
  }

  /** Each input is checked here against `ReportInput`, and passes or fails alone. */
  async submitBatch(
    reporter: ReporterPrincipal,
    inputs: unknown[],
    key?: string,
  ): Promise<Schemas['BatchReceipt']> {
    const checkSchema = (this.checkSchema ??= schemaCheck(this.deps.contract, 'ReportInput'));
    const items: Item[] = [];
    const refused: Rejection[] = [];
    const slicer = new TimeSlicer();
    for (const [index, input] of inputs.entries()) {
      const checked = checkSchema(input);
      const item = 'value' in checked ? this.read(checked.value, index) : { index, details: checked.details };
      if ('details' in item) refused.push(item);
      else items.push(item);
      if (slicer.due()) await slicer.pause();
    }
    const { accepted, held, rejected } = await this.store(
      reporter,
      { items, rejected: refused },
      inputs,
      key,
    );
    return held ? { accepted, held, rejected } : { accepted, rejected };
  }

  private read(input: ReportInput, index: number): Item | Rejection {
    let details: Details | undefined;
    let address = 0n;
    try {
      address = parseAddress(input.ip);
    } catch (error) {
      if (!(error instanceof AddressError)) throw error;
      details = { ip: error.message };
    }
    const metadata = input.metadata === undefined ? null : JSON.stringify(input.metadata);
    if (metadata !== null && Buffer.byteLength(metadata) > MAX_METADATA_BYTES) {
      details = { ...details, metadata: `is over ${MAX_METADATA_BYTES} bytes as compact JSON` };
    }
    const observedAt = input.observed_at === undefined ? null : parseTime(input.observed_at);
    if (observedAt !== null && !(observedAt <= this.deps.clock.now() + MAX_AHEAD)) {
      details = { ...details, observed_at: 'is more than 5 minutes ahead' };
    }
    return details ? { index, details } : { index, address, category: input.category, metadata, observedAt };
  }

  private async store(
    { reporterId }: ReporterPrincipal,
    { items, rejected }: Pick<Submission, 'items' | 'rejected'>,
    body: unknown,
    key: string | undefined,
  ): Promise<Receipt> {
    const idempotency =
      key === undefined
        ? undefined
        : { keyHash: sha256(`${reporterId}:${key}`), bodyHash: sha256(JSON.stringify(body)) };
    const outcome = await this.deps.queue.submit({ reporterId, items, rejected, idempotency });
    if (outcome === 'reporter_gone') throw unauthorized();
    if (outcome === 'key_reused') {
      throw conflict('idempotency_key_reused', { 'Idempotency-Key': 'was used with another body' });
    }
    return outcome;
  }
}
