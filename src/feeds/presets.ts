export interface Preset {
  name: string;
  action: 'block' | 'allow';
  url: string;
  interval_seconds: number;
  /** The hint that its JSON needs. */
  field?: string;
  /** Where the publisher says who may use it, or else describes it. */
  terms: string;
  /** Its addresses are a CDN's proxies, which a web server reports if it does not restore its visitors' addresses. */
  cdn?: true;
  /** What whoever adds it should know. */
  notice?: string;
}

const HOUR = 3600;
const DAY = 24 * HOUR;

const PINGDOM =
  'https://documentation.solarwinds.com/en/success_center/pingdom/content/topics/pingdom-probe-servers-ip-addresses.htm';

function allowing(name: string, url: string, terms: string): Preset {
  return { name, action: 'allow', url, interval_seconds: DAY, terms };
}

function cdn(name: string, url: string, terms: string): Preset {
  return { ...allowing(name, url, terms), cdn: true };
}

/** Addresses of lists, never their content. None is fetched until somebody adds it. */
export const PRESETS: readonly Preset[] = [
  {
    name: 'spamhaus-drop',
    action: 'block',
    url: 'https://www.spamhaus.org/drop/drop_v4.json',
    interval_seconds: DAY,
    terms: 'https://www.spamhaus.org/drop/terms/',
  },
  {
    name: 'spamhaus-drop-v6',
    action: 'block',
    url: 'https://www.spamhaus.org/drop/drop_v6.json',
    interval_seconds: DAY,
    terms: 'https://www.spamhaus.org/drop/terms/',
  },
  {
    name: 'dshield',
    action: 'block',
    url: 'https://feeds.dshield.org/block.txt',
    interval_seconds: HOUR,
    terms: 'https://creativecommons.org/licenses/by-nc-sa/2.5/',
  },
  {
    name: 'feodo',
    action: 'block',
    url: 'https://feodotracker.abuse.ch/downloads/ipblocklist.txt',
    interval_seconds: HOUR,
    terms: 'https://feodotracker.abuse.ch/blocklist/',
    notice:
      'Not recommended: its users report it frozen since March 2026, so its addresses may have new owners.',
  },
  {
    name: 'ipsum',
    action: 'block',
    url: 'https://raw.githubusercontent.com/stamparm/ipsum/master/levels/3.txt',
    interval_seconds: DAY,
    terms: 'https://github.com/stamparm/ipsum',
  },
  cdn('cloudflare', 'https://api.cloudflare.com/client/v4/ips', 'https://www.cloudflare.com/ips/'),
  cdn(
    'fastly',
    'https://api.fastly.com/public-ip-list',
    'https://www.fastly.com/documentation/reference/api/utils/public-ip-list/',
  ),
  {
    ...cdn(
      'cloudfront',
      'https://d7uri8nf7uskq.cloudfront.net/tools/list-cloudfront-ips',
      'https://docs.aws.amazon.com/AmazonCloudFront/latest/DeveloperGuide/LocationsOfEdgeServers.html',
    ),
    field: 'CLOUDFRONT_GLOBAL_IP_LIST,CLOUDFRONT_REGIONAL_EDGE_IP_LIST',
  },
  allowing(
    'googlebot',
    'https://developers.google.com/static/crawling/ipranges/common-crawlers.json',
    'https://developers.google.com/crawling/docs/crawlers-fetchers/verify-google-requests',
  ),
  allowing(
    'bingbot',
    'https://www.bing.com/toolbox/bingbot.json',
    'https://www.bing.com/toolbox/verify-bingbot',
  ),
  allowing(
    'applebot',
    'https://search.developer.apple.com/applebot.json',
    'https://support.apple.com/119829',
  ),
  allowing(
    'duckduckbot',
    'https://duckduckgo.com/duckduckbot.json',
    'https://duckduckgo.com/duckduckgo-help-pages/results/duckduckbot',
  ),
  allowing(
    'uptimerobot',
    'https://uptimerobot.com/inc/files/ips/IPv4andIPv6.txt',
    'https://uptimerobot.com/help/locations/',
  ),
  allowing('pingdom', 'https://my.pingdom.com/probes/ipv4', PINGDOM),
  allowing('pingdom-v6', 'https://my.pingdom.com/probes/ipv6', PINGDOM),
  allowing(
    'betterstack',
    'https://uptime.betterstack.com/ips.txt',
    'https://betterstack.com/docs/uptime/frequently-asked-questions/',
  ),
];
