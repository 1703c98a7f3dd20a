/** Each with its entries, and the IPv4 addresses left once special ranges are cut out. */
export const SAMPLE_LISTS = [
  ['ipsum.txt', 120_430, 120_430],
  ['firehol_level1.netset', 2_517, 27_014_367],
  ['spamhaus_drop.txt', 1_699, 14_863_616],
  ['spamhaus_drop_v4.json', 1_670, 14_904_576],
  ['dshield_block.txt', 20, 5_120],
  ['feodo_ipblocklist.csv', 750, 728],
  ['misp_cloudflare.json', 22, 1_524_736],
];

export const SAMPLE_FILES = [
  ...SAMPLE_LISTS.map(([name]) => name),
  'abuseipdb_bulk.csv',
  'OpenSSH_2k.log',
  'GeoLite2-ASN-Test.mmdb',
  'GeoLite2-City-Test.mmdb',
  'GeoLite2-Country-Test.mmdb',
];

/** Refuses a name that is not listed, so that a run without the samples names all that it left out. */
export function sampleUrl(name) {
  if (!SAMPLE_FILES.includes(name)) throw new Error(`Add ${name} to SAMPLE_FILES`);
  return new URL(`../../../shared/samples/${name}`, import.meta.url);
}

export const LIST_CASES_URL = new URL('../../../shared/list-cases.json', import.meta.url);
