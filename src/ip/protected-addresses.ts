// The infrastructure that scores and feeds do not list. Each `source` is where its operator publishes the addresses.

export interface ProtectedService {
  name: string;
  kind: 'resolver' | 'root-server' | 'cdn';
  source: string;
  /** Addresses and CIDRs, separated by white space. */
  addresses: string;
}

export const PROTECTED_SERVICES: readonly ProtectedService[] = [
  {
    name: 'Google Public DNS',
    kind: 'resolver',
    source: 'https://developers.google.com/speed/public-dns/docs/using',
    addresses: `8.8.8.8 8.8.4.4
      2001:4860:4860::8888 2001:4860:4860::8844 2001:4860:4860::6464 2001:4860:4860::64`,
  },
  {
    name: 'Cloudflare DNS',
    kind: 'resolver',
    source: 'https://developers.cloudflare.com/1.1.1.1/ip-addresses/',
    addresses: `1.1.1.1 1.0.0.1 1.1.1.2 1.0.0.2 1.1.1.3 1.0.0.3
      2606:4700:4700::1111 2606:4700:4700::1001 2606:4700:4700::1112 2606:4700:4700::1002
      2606:4700:4700::1113 2606:4700:4700::1003`,
  },
  {
    name: 'Quad9',
    kind: 'resolver',
    source: 'https://quad9.net/service/service-addresses-and-features/',
    addresses: `9.9.9.9 149.112.112.112 149.112.112.9 9.9.9.10 149.112.112.10 9.9.9.11 149.112.112.11
      2620:fe::fe 2620:fe::9 2620:fe::10 2620:fe::fe:10 2620:fe::11 2620:fe::fe:11`,
  },
  {
    name: 'OpenDNS',
    kind: 'resolver',
    source: 'https://www.opendns.com/setupguide/',
    addresses: `208.67.222.222 208.67.220.220 208.67.222.220 208.67.220.222 208.67.222.123 208.67.220.123
      2620:119:35::35 2620:119:53::53 2620:119:35::123 2620:119:53::123`,
  },
  {
    name: 'AdGuard DNS',
    kind: 'resolver',
    source: 'https://adguard-dns.io/en/public-dns.html',
    addresses: `94.140.14.14 94.140.15.15 94.140.14.15 94.140.15.16 94.140.14.140 94.140.14.141
      2a10:50c0::ad1:ff 2a10:50c0::ad2:ff 2a10:50c0::bad1:ff 2a10:50c0::bad2:ff 2a10:50c0::1:ff 2a10:50c0::2:ff`,
  },
  {
    name: 'CleanBrowsing',
    kind: 'resolver',
    source: 'https://cleanbrowsing.org/filters/',
    addresses: `185.228.168.9 185.228.169.9 185.228.168.10 185.228.169.11 185.228.168.168 185.228.169.168
      2a0d:2a00:1:: 2a0d:2a00:2:: 2a0d:2a00:1::1 2a0d:2a00:2::1 2a0d:2a00:1::2 2a0d:2a00:2::2`,
  },
  {
    name: 'Control D',
    kind: 'resolver',
    source: 'https://controld.com/free-dns',
    addresses:
      '76.76.2.0 76.76.10.0 76.76.2.1 76.76.10.1 2606:1a40:: 2606:1a40:1:: 2606:1a40::1 2606:1a40:1::1',
  },
  {
    name: 'DNS4EU',
    kind: 'resolver',
    source: 'https://www.joindns4.eu/for-public',
    addresses: '86.54.11.1 86.54.11.201 2a13:1001::86:54:11:1 2a13:1001::86:54:11:201',
  },
  {
    name: 'Yandex DNS',
    kind: 'resolver',
    source: 'https://dns.yandex.com/',
    addresses: '77.88.8.8 77.88.8.1 2a02:6b8::feed:ff 2a02:6b8:0:1::feed:ff',
  },
  {
    name: 'AliDNS',
    kind: 'resolver',
    source: 'https://www.alidns.com/',
    addresses: '223.5.5.5 223.6.6.6 2400:3200::1 2400:3200:baba::1',
  },
  {
    name: 'DNSPod',
    kind: 'resolver',
    source: 'https://www.dnspod.cn/products/publicdns',
    addresses: '119.29.29.29 2402:4e00::',
  },
  {
    // A to M, as of 18 April 2024.
    name: 'the DNS root servers',
    kind: 'root-server',
    source: 'https://www.internic.net/domain/named.root',
    addresses: `198.41.0.4 2001:503:ba3e::2:30
      170.247.170.2 2801:1b8:10::b
      192.33.4.12 2001:500:2::c
      199.7.91.13 2001:500:2d::d
      192.203.230.10 2001:500:a8::e
      192.5.5.241 2001:500:2f::f
      192.112.36.4 2001:500:12::d0d
      198.97.190.53 2001:500:1::53
      192.36.148.17 2001:7fe::53
      192.58.128.30 2001:503:c27::2:30
      193.0.14.129 2001:7fd::1
      199.7.83.42 2001:500:9f::42
      202.12.27.33 2001:dc3::35`,
  },
  {
    // As of August 2026.
    name: 'Cloudflare',
    kind: 'cdn',
    source: 'https://www.cloudflare.com/ips/',
    addresses: `103.21.244.0/22 103.22.200.0/22 103.31.4.0/22 104.16.0.0/13 104.24.0.0/14 108.162.192.0/18
      131.0.72.0/22 141.101.64.0/18 162.158.0.0/15 172.64.0.0/13 173.245.48.0/20 188.114.96.0/20
      190.93.240.0/20 197.234.240.0/22 198.41.128.0/17
      2400:cb00::/32 2405:8100::/32 2405:b500::/32 2606:4700::/32 2803:f800::/32 2a06:98c0::/29 2c0f:f248::/32`,
  },
];
