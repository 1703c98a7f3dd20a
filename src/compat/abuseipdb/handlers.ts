import { parseField } from '../../api/admin/input.js';
import type { ErrorShape } from '../../api/http/answer-errors.js';
import { invalid } from '../../api/http/errors.js';
import { type Allowance, type Handlers, type Request, ok } from '../../api/http/handler.js';
import type { Blocklists } from '../../blocklists/blocklists.js';
import { PLAIN_TEXT } from '../../blocklists/formats/format.js';
import { encoded } from '../../blocklists/pull-handlers.js';
import { formatAddress, parseAddress } from '../../ip/address.js';
import type { Schemas } from '../../platform/schemas.js';
import type { AbuseReports } from './abuse-reports.js';
import { type AbuseBlacklist, asJson, asPlainText } from './blacklist.js';
import type { AbuseChecks } from './checks.js';
import { isMultipart, readParts } from './multipart.js';
import { formatAbuseTime } from './times.js';
import type { AbuseReport } from './translate.js';

const DEFAULT_MAX_AGE_DAYS = 30;

export const abuseIpdbError: ErrorShape = (error) => {
  const status = error.status === 400 ? 422 : error.status;
  const errors: Schemas['AbuseIpdbErrors']['errors'] = Object.entries(error.details ?? {}).map(
    ([parameter, reason]) => ({ detail: `${parameter}: ${reason}`, status, source: { parameter } }),
  );
  const detail = status === 401 ? 'The Key header must hold a valid token of the right kind.' : error.message;
  return { status, body: { errors: errors.length > 0 ? errors : [{ detail, status }] } };
};

export function abuseIpdbHandlers(deps: {
  abuseReports: AbuseReports;
  abuseChecks: AbuseChecks;
  abuseBlacklist: AbuseBlacklist;
  blocklists: Blocklists;
}): Handlers<`abuseIpdb${'Report' | 'BulkReport' | 'Check' | 'Blacklist'}`> {
  const { abuseReports, abuseChecks, abuseBlacklist, blocklists } = deps;
  return {
    abuseIpdbReport: async (request) => {
      const address = await abuseReports.report(request.principal, await reportIn(request));
      const abuseConfidenceScore = await abuseChecks.confidence(address);
      const data = { ipAddress: formatAddress(address), abuseConfidenceScore };
      return { ...ok({ data }), headers: rateHeaders(request.allowance) };
    },
    abuseIpdbBulkReport: async ({ principal, headers: { 'content-type': type }, caller, allowance }) => {
      const files = (await readParts(type ?? '', caller.upload())).filter(([name]) => name === 'csv');
      if (files.length !== 1) throw invalid({ csv: files.length === 0 ? 'is required' : 'must be one file' });
      const data = await abuseReports.reportFile(principal, files[0]![1], allowance);
      return { ...ok({ data }), headers: rateHeaders(allowance) };
    },
    abuseIpdbCheck: async ({ principal, query, allowance }) => {
      const address = parseField('ipAddress', query.ipAddress, parseAddress);
      const days = query.maxAgeInDays ?? DEFAULT_MAX_AGE_DAYS;
      const data = await abuseChecks.check(principal, address, days, isSet(query.verbose));
      return { ...ok({ data }), headers: rateHeaders(allowance) };
    },
    abuseIpdbBlacklist: async ({ principal, query, headers: request, allowance }) => {
      const selection = await abuseBlacklist.select(principal, query);
      const headers = rateHeaders(allowance);
      headers['X-Generated-At'] = formatAbuseTime(selection.generatedAt);
      if (selection.truncated > 0) headers['X-Blocklist-Truncated'] = String(selection.truncated);
      if (selection.networks > 0) headers['X-Blocklist-Networks-Omitted'] = String(selection.networks);
      const body =
        isSet(query.plaintext) || /^\s*text\/plain/i.test(request.accept ?? '')
          ? { type: PLAIN_TEXT, chunks: await asPlainText(selection) }
          : { type: 'application/json; charset=utf-8', chunks: await asJson(selection) };
      return encoded(blocklists.renderer, request, { ...body, headers });
    },
  };
}

function rateHeaders(allowance: Allowance | undefined): Record<string, string> {
  const { limit, remaining } = allowance!;
  return { 'X-RateLimit-Limit': String(limit), 'X-RateLimit-Remaining': String(remaining) };
}

/** A flag needs no value. */
function isSet(flag: string | undefined): boolean {
  return flag !== undefined && !/^(?:false|0)$/i.test(flag);
}

/** Each field from the body, or else from the query string. */
async function reportIn({ query, body, headers, caller }: Request<'abuseIpdbReport'>): Promise<AbuseReport> {
  const type = headers['content-type'];
  const parts = isMultipart(type) ? await readParts(type, caller.upload()) : [];
  const fields = [
    ...parts.map(([name, bytes]) => [name, bytes.toString()] as const),
    ...Object.entries(body ?? {}),
  ];
  const field = (name: keyof AbuseReport): string => {
    const given = fields
      // PHP and jQuery write a list as `categories[0]` or `categories[]`.
      .flatMap(([key, value]) => (key.replace(/\[\d*\]$/, '') === name ? value : []))
      .filter((value) => typeof value === 'string' || typeof value === 'number');
    return given.length > 0 ? given.join() : (query[name]?.toString() ?? '');
  };
  return {
    ip: field('ip'),
    categories: field('categories'),
    comment: field('comment'),
    timestamp: field('timestamp'),
  };
}
