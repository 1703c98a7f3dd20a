import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDir } from '../../support/cleanup.js';
import { unpackDebian } from '../../support/debian.js';
import { eventually } from '../../support/http.js';

/** A shipped example, with its paths under /etc moved into `dir`. */
export function example(name, dir) {
  const text = readFileSync(new URL(`../../../examples/${name}`, import.meta.url), 'utf8');
  return dir ? text.replace(/\/etc\/(nginx|haproxy|irdb)\b/g, dir) : text;
}

/** A folder that a server can still read once it has given up root. */
export function serverDir() {
  const dir = scratchDir();
  chmodSync(dir, 0o755);
  return dir;
}

export function save(dir, name, text) {
  writeFileSync(join(dir, name), text);
  return join(dir, name);
}

async function listening(namespace, run) {
  await Promise.race([
    eventually(() => namespace.reaches('127.0.0.1', 80)),
    run.ended.then(({ stderr }) => Promise.reject(new Error(`The server ended: ${stderr}`))),
  ]);
  return run;
}

/** Answers 200 on port 80. It is set up as the example says, or with `deny` lines, from irdb.geo in `dir`. */
export async function startNginx(namespace, dir, { deny = false } = {}) {
  const { path, env } = await unpackDebian('nginx');
  const geo = example('nginx/irdb.conf', dir);
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${dir}/temp;`,
  );
  const config = `daemon off; pid ${dir}/pid; events {}
    http {
      access_log off; ${temporary.join(' ')}
      ${deny ? '' : geo}
      server {
        listen [::]:80 ipv6only=off;
        ${deny ? `include ${dir}/irdb.geo;` : /if \(.*/.exec(geo)[0]}
        location / { empty_gif; }
      }
    }`;
  const command = [path('usr/sbin/nginx'), '-e', 'stderr', '-c', save(dir, 'nginx.conf', config)];
  return { command, run: await listening(namespace, namespace.start(command, { env })) };
}

/** Set up as the example says, from irdb.lst in `dir`. */
export async function startHaproxy(namespace, dir) {
  const { path, env } = await unpackDebian('haproxy');
  const config = [
    'global\n maxconn 100',
    'defaults\n mode http\n timeout client 9s\n timeout server 9s\n timeout connect 9s',
    example('haproxy/irdb.cfg', dir).replace('bind :80', 'bind :::80 v4v6'),
    'backend app\n http-request return status 200\n',
  ].join('\n');
  await listening(
    namespace,
    namespace.start([path('usr/sbin/haproxy'), '-db', '-f', save(dir, 'cfg', config)], { env }),
  );
}

/** Serves `dir`, with the lines of docs/clients.md and irdb.conf in `dir`. /private is closed to everybody. */
export async function startApache(namespace, dir) {
  const { path, env } = await unpackDebian('apache2-bin');
  const modules = ['mpm_event', 'authz_core', 'authz_host'].map(
    (name) => `LoadModule ${name}_module ${path(`usr/lib/apache2/modules/mod_${name}.so`)}`,
  );
  const config = `${modules.join('\n')}
    ServerName localhost
    Listen 80
    User nobody
    Group nogroup
    PidFile ${dir}/pid
    ErrorLog ${dir}/errors
    DocumentRoot ${dir}
    <Directory ${dir}/private>
      Require all denied
    </Directory>
    <Location "/">
      AuthMerging And
      Include ${dir}/irdb.conf
    </Location>\n`;
  const command = [path('usr/sbin/apache2'), '-X', '-d', dir, '-f', save(dir, 'httpd.conf', config)];
  await listening(namespace, namespace.start(command, { env }));
}

/** The status that a client at this address gets from port 80, or 0 if the connection is closed on it. */
export async function statusFor(namespace, from, path = '/page') {
  const url = `http://${from.includes(':') ? '[::1]' : '127.0.0.1'}${path}`;
  const curl = [
    'curl',
    '--silent',
    '--noproxy',
    '*',
    '--interface',
    from,
    '-o',
    '/dev/null',
    '-w',
    '%{http_code}',
    url,
  ];
  return Number((await namespace.start(curl).ended).stdout);
}
