// Set-ups for firewall appliances. They log the URLs that they fetch, so no URL here holds the token.
import type { Program } from './program.js';

const PFSENSE_PULL = [
  '/usr/local/bin/curl -K /root/irdb.curl',
  'mv /root/irdb.new /usr/local/www/irdb.txt',
  '/etc/rc.update_urltables now forceupdate irdb',
].join(' && ');

export const APPLIANCES: readonly Program[] = [
  {
    id: 'opnsense',
    label: 'OPNsense',
    hint: 'A URL table alias.',
    snippets: ({ url, token }) => [
      {
        label: 'Add this under Firewall, Aliases. Without a refresh frequency, the list is fetched only once',
        text: [
          'Name:              irdb',
          'Type:              URL Table (IPs)',
          'Refresh Frequency: 0 days, 1 hour',
          `Content:           ${url}/api/v1/blocklist`,
          'Authorization:     Basic',
          'Username:          irdb',
          `Password:          ${token}`,
        ].join('\n'),
      },
    ],
  },
  {
    id: 'pfsense',
    label: 'pfSense',
    hint: 'A URL table alias, kept fresh by cron.',
    snippets: ({ url, token }) => [
      {
        label: 'Save this as /root/irdb.curl under Diagnostics, Edit File, and give it mode 600',
        text: [
          `url = "${url}/api/v1/blocklist"`,
          `header = "Authorization: Bearer ${token}"`,
          'output = "/root/irdb.new"',
          'max-time = 120',
          'fail',
          'silent',
          'show-error',
        ].join('\n'),
      },
      {
        label:
          'Run this once now, and every 5 minutes with the Cron package. By itself, pfSense fetches once a day',
        text: PFSENSE_PULL,
      },
      {
        label: "Add this under Firewall, Aliases, with the scheme and port of pfSense's own web interface",
        text: 'Name: irdb\nType: URL Table (IPs)\nURL:  https://127.0.0.1/irdb.txt',
      },
    ],
  },
  {
    id: 'mikrotik',
    label: 'MikroTik',
    hint: 'An address list in RouterOS.',
    snippets: ({ url, token }) => [
      {
        label:
          "Upload the certificate of this server's authority as ca.pem, and import it. RouterOS may trust none",
        text: '/certificate import file-name=ca.pem passphrase=""',
      },
      {
        label:
          'Upload this as irdb-pull.rsc. If the router has a flash folder, put it there, and add flash/ below',
        text: [
          `/tool fetch url="${url}/api/v1/blocklist\\3Fformat=mikrotik&limit=20000" ` +
            `http-header-field="Authorization: Bearer ${token}" check-certificate=yes dst-path=irdb.rsc`,
          '/import file-name=irdb.rsc',
        ].join('\n'),
      },
      {
        label: 'Then pull now and every hour, and drop what is listed',
        text: [
          '/import file-name=irdb-pull.rsc',
          '/system scheduler add name=irdb interval=1h policy=ftp,read,write,test on-event="/import file-name=irdb-pull.rsc"',
          '/ip firewall raw add chain=prerouting src-address-list=irdb action=drop',
          '/ipv6 firewall raw add chain=prerouting src-address-list=irdb action=drop',
        ].join('\n'),
      },
    ],
  },
  {
    id: 'appliance',
    label: 'Another appliance',
    hint: 'Palo Alto, FortiGate.',
    snippets: ({ url, token }) => [
      {
        label: 'A list with HTTP Basic authentication. Set how often it is fetched',
        text: `URL:       ${url}/api/v1/blocklist\nUser name: irdb\nPassword:  ${token}`,
      },
    ],
  },
];
