import { expect } from 'chai';
import { A, B, C, itReads, refusalOf } from './reading.js';

const visit = (ip) =>
  `${ip} - bob [10/Oct/2025:13:55:36 +0000] "GET /a,b HTTP/1.1" 200 23 "-" "Mozilla/5.0 (X11; Linux)"`;

describe('a log', () => {
  for (const [name, lineOf, head = ''] of [
    ['the combined format', visit],
    ['a virtual host', (ip) => `a.example:443 ${visit(ip)}`],
    ['a format of its own', (ip) => `${ip}\t2025-10-10T13:55:36Z\tGET\t/\t200`],
    ['requests as CSV', (ip) => `2025-10-10,${ip},GET,/,200`, 'time,remote_addr,method,path,status\n'],
    ['IIS', (ip) => `2025-10-10 13:55:36 ${ip} 80`, '#Fields: date time c-ip s-port\n'],
    ['JSON', (ip) => JSON.stringify({ remote_addr: ip, request: 'GET / HTTP/1.1', status: 200 })],
    ['Gin', (ip) => `[GIN] 2025/10/10 - 13:55:36 | 200 | 1.2ms | ${ip} | GET      "/ping"`],
    ['CSV without a method', (ip) => `${ip},/,200,curl`, 'client_ip,url,status,user_agent\n'],
    ['CSV with the path last', (ip) => `${ip},GET,200,/`, 'ip,method,status,path\n'],
    ['sign-ins as CSV', (ip) => `2025-10-10,bob,${ip},Success`, 'Date,User,IP address,Status\n'],
    ['JSON without a method', (ip) => JSON.stringify({ ip, uri: '/', status: '200', http_user_agent: 'x' })],
    [
      "Cloudflare's JSON",
      (ip) =>
        JSON.stringify({
          ClientIP: ip,
          ClientRequestMethod: 'GET',
          ClientRequestURI: '/',
          EdgeResponseStatus: 200,
        }),
    ],
    ['CloudTrail', (ip) => JSON.stringify({ eventName: 'ConsoleLogin', sourceIPAddress: ip })],
    ['pino', (ip) => JSON.stringify({ level: 30, time: 1, msg: 'signed in', ip })],
    ['syslog', (ip) => `Dec 10 06:55:46 host sshd[242]: Accepted password for bob from ${ip} port 22`],
    ['the journal', (ip) => `2025-10-10T13:55:36.1+02:00 host postfix/smtpd[1]: connect from x[${ip}]`],
    ['fail2ban', (ip) => `2025-10-10 13:55:36,123 fail2ban.actions [812]: NOTICE  [sshd] Unban ${ip}`],
    ["nginx's errors", (ip) => `2025/10/10 13:55:36 [error] 7#7: *1 open() failed, client: ${ip}, server: x`],
    ['an application', (ip) => `2025-10-10 13:55:36 ${ip} login succeeded for bob`],
    ['Squid', (ip) => `1760104536.123    45 ${ip} TCP_MISS/200 512 GET http://a.example/ -`],
    ['netfilter', (ip) => `[12.3] [UFW BLOCK] IN=eth0 OUT= MAC=00 SRC=${ip} DST=${C}`],
  ]) {
    it(`is refused in the form of ${name}`, async () => {
      for (const ips of [[A], [A, B]]) {
        const error = await refusalOf(head + ips.map(lineOf).join('\n'));
        expect(error.message).to.include('a log, not a list');
      }
    });
  }

  itReads([
    ['gives no entry from one line of it in a list', `${A}\n${visit(C)}\n${B}`, [A, B], [2]],
    ['may be quoted in a comment', `${A} # ${visit(A)}\n${B} ; ${visit(B)}`, [A, B]],
    ['may be quoted in a column', `ip,evidence\n${A},"GET /x HTTP/1.1"\n${B},"GET /y HTTP/1.1"`, [A, B]],
    [
      'may be quoted in a report',
      `${A},21,2025-10-10,"seen:\n${visit(C).replaceAll('"', '""')}\n${visit(C).replaceAll('"', '""')}"`,
      [A],
    ],
    ['is not a list with levels of threat', JSON.stringify([{ ip: A, level: 'high', message: 'scan' }]), [A]],
    ['is not a list with times', `2025-10-10 13:55:36 ${A}\n2025-10-10 13:55:37 ${B}`, [A, B]],
  ]);
});
