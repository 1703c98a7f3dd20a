// Ready-to-paste set-ups. Only the token, a checked URL and a slug go into them, so nothing needs escaping.
import { readFileSync } from 'node:fs';
import { APPLIANCES } from './appliances.js';
import type { Connection, Program, Snippet } from './program.js';

export type { Connection, Program };

const AS_ROOT = 'Run this as root';

function example(path: string): string {
  return readFileSync(new URL(`../../../../../examples/${path}`, import.meta.url), 'utf8').trimEnd();
}

/** A shell command that writes an example file to `path`, less its opening comment on installing it by hand. */
function installExample(name: string, path: string): string {
  return `cat > ${path} <<'END'\n${example(name).replace(/^(#.*\n|\n)+/, '')}\nEND`;
}

function secretFile(path: string, content: string): string {
  return `install -D -m 600 /dev/stdin ${path} <<'END'\n${content}\nEND`;
}

function irdbCommand({ url, token }: Connection, command: string): string {
  return `export IRDB_URL='${url}'\nexport IRDB_TOKEN=${token}\nirdb ${command}`;
}

function syncSnippet(connection: Connection, options: string): Snippet {
  return {
    label: 'Keep this running as root, with the irdb command installed',
    text: irdbCommand(connection, `sync ${options}`),
  };
}

function fileSync(connection: Connection, format: string, output: string, reload: string): Snippet {
  return syncSnippet(connection, `--target file --format ${format} --output ${output} --reload '${reload}'`);
}

export const REPORTER_PROGRAMS: readonly Program[] = [
  {
    id: 'curl',
    label: 'curl',
    hint: 'For a first try, or a script.',
    snippets: ({ url, token, category }) => [
      {
        label: 'This reports an address that is reserved for examples',
        text: [
          `curl --fail-with-body '${url}/api/v1/report'`,
          `-H 'Authorization: Bearer ${token}'`,
          `-H 'Content-Type: application/json'`,
          `-d '{"ip":"192.0.2.7","category":"${category}"}'`,
        ].join(' \\\n  '),
      },
    ],
  },
  {
    id: 'fail2ban',
    label: 'fail2ban',
    hint: 'Reports every ban.',
    snippets: ({ url, token, category }) => [
      {
        label: AS_ROOT,
        text: [
          secretFile('/etc/irdb/reporter.header', `Authorization: Bearer ${token}`),
          installExample('fail2ban/irdb.conf', '/etc/fail2ban/action.d/irdb.conf'),
        ].join('\n\n'),
      },
      {
        label: 'Add the action to each jail in /etc/fail2ban/jail.local, and restart fail2ban',
        text: `[sshd]\nenabled = true\naction = %(action_)s\n         irdb[url="${url}", category="${category}"]`,
      },
    ],
  },
  {
    id: 'irdb',
    label: 'irdb report',
    hint: 'The command, which retries safely.',
    snippets: (connection) => [
      {
        label: 'With the irdb command installed',
        text: irdbCommand(connection, `report 192.0.2.7 --category ${connection.category}`),
      },
    ],
  },
  {
    id: 'abuseipdb',
    label: 'An AbuseIPDB client',
    hint: 'Anything that speaks its API.',
    snippets: ({ url, token }) => [
      { label: "Put these in place of AbuseIPDB's own", text: `Base URL: ${url}/api/v2\nKey:      ${token}` },
    ],
  },
];

export const CONSUMER_PROGRAMS: readonly Program[] = [
  {
    id: 'curl',
    label: 'curl',
    hint: 'For a first try, or a script.',
    snippets: ({ url, token }) => [
      {
        label: 'This prints the list, one entry a line',
        text: `curl --fail-with-body '${url}/api/v1/blocklist' \\\n  -H 'Authorization: Bearer ${token}'`,
      },
    ],
  },
  {
    id: 'nftables',
    label: 'nftables',
    hint: 'A service that drops what is listed.',
    snippets: ({ url, token }) => [
      {
        label: `${AS_ROOT}, with the irdb command installed`,
        text: [
          secretFile('/etc/irdb/sync.env', `IRDB_URL=${url}\nIRDB_TOKEN=${token}`),
          installExample('systemd/irdb-sync.service', '/etc/systemd/system/irdb-sync.service'),
          'systemctl enable --now irdb-sync',
        ].join('\n\n'),
      },
    ],
  },
  {
    id: 'ipset',
    label: 'ipset',
    hint: 'Sets for iptables.',
    snippets: (connection) => [
      syncSnippet(connection, '--target ipset'),
      {
        label: 'Then drop what the sets hold',
        text: 'iptables -I INPUT -m set --match-set irdb_v4 src -j DROP\nip6tables -I INPUT -m set --match-set irdb_v6 src -j DROP',
      },
    ],
  },
  {
    id: 'nginx',
    label: 'nginx',
    hint: 'A geo map.',
    snippets: (connection) => [
      fileSync(connection, 'nginx', '/etc/nginx/irdb.geo', 'nginx -s reload'),
      { label: 'Then use the list', text: example('nginx/irdb.conf') },
    ],
  },
  {
    id: 'haproxy',
    label: 'HAProxy',
    hint: 'An ACL file.',
    snippets: (connection) => [
      fileSync(connection, 'haproxy', '/etc/haproxy/irdb.lst', 'systemctl reload haproxy'),
      { label: 'Then use the list', text: example('haproxy/irdb.cfg') },
    ],
  },
  {
    id: 'postfix',
    label: 'Postfix',
    hint: 'A cidr table.',
    snippets: (connection) => [
      fileSync(connection, 'postfix', '/etc/postfix/irdb.cidr', 'postfix reload'),
      {
        label: 'Then use the list',
        text: '# In main.cf, before any other client restriction:\nsmtpd_client_restrictions = check_client_access cidr:/etc/postfix/irdb.cidr',
      },
    ],
  },
  {
    id: 'crowdsec',
    label: 'A CrowdSec bouncer',
    hint: 'IRDB stands in for the Local API.',
    snippets: ({ url, token }) => [
      {
        label: "Put these in the bouncer's configuration, and restart it",
        text: `api_url: ${url}/\napi_key: ${token}`,
      },
    ],
  },
  ...APPLIANCES,
];
