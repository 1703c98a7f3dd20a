import type { Value } from '../../platform/database/sql.js';
import type { Schemas } from '../../platform/schemas.js';

/** A record is whatever its publisher wrote, so each value is checked. */
interface GeoRecord {
  country?: { iso_code?: unknown };
  registered_country?: { iso_code?: unknown };
  country_code?: unknown;
  autonomous_system_number?: unknown;
  autonomous_system_organization?: unknown;
}

/** What one of the two mmdb files gives. */
export interface GeoKind {
  setting: 'GEOIP_COUNTRY_DB' | 'GEOIP_ASN_DB';
  /** Matches the `database_type` of a file that belongs in the other setting. */
  wrongType: RegExp;
  /** Of `addresses`. */
  columns: (keyof Schemas['Enrichment'])[];
  read(record: object): Value[];
}

const MAX_ORG_LENGTH = 255;

export const GEO_KINDS: readonly GeoKind[] = [
  {
    setting: 'GEOIP_COUNTRY_DB',
    wrongType: /^(?!.*(country|city|location)).*asn/i,
    columns: ['country_code'],
    read({ country, registered_country, country_code }: GeoRecord): Value[] {
      const code = country?.iso_code ?? registered_country?.iso_code ?? country_code;
      return [typeof code === 'string' && /^[a-z]{2}$/i.test(code) ? code.toUpperCase() : null];
    },
  },
  {
    setting: 'GEOIP_ASN_DB',
    wrongType: /^(?!.*(asn|isp)).*(country|city)/i,
    columns: ['asn', 'as_org'],
    read: ({ autonomous_system_number: asn, autonomous_system_organization: org }: GeoRecord) => [
      typeof asn === 'number' && Number.isInteger(asn) ? asn : null,
      typeof org === 'string' ? [...org].slice(0, MAX_ORG_LENGTH).join('') : null,
    ],
  },
];
