import { adblock } from './adblock.js';
import { apache } from './apache.js';
import { cscli, cscliJson } from './cscli.js';
import { csf } from './csf.js';
import { delegations } from './delegations.js';
import { emule } from './emule.js';
import { fail2ban } from './fail2ban.js';
import type { Form } from './form.js';
import { hostsDeny } from './hosts-deny.js';
import { ipset } from './ipset.js';
import { iptablesList } from './iptables-list.js';
import { iptables } from './iptables.js';
import { irdbJson } from './irdb-json.js';
import { mikrotik } from './mikrotik.js';
import { misp } from './misp.js';
import { nftables } from './nftables.js';
import { nginx } from './nginx.js';
import { peerGuardian } from './peer-guardian.js';
import { postfix } from './postfix.js';
import { rbldnsd } from './rbldnsd.js';
import type { RecordForm } from './record-form.js';
import { stix } from './stix.js';
import { tor } from './tor.js';
import { ufw } from './ufw.js';

/** The first that recognises a file reads it. A file that none does is a table or a plain list. */
export const FORMS: readonly Form[] = [
  fail2ban,
  cscli,
  nftables,
  iptables,
  iptablesList,
  ufw,
  mikrotik,
  ipset,
  apache,
  nginx,
  adblock,
  csf,
  rbldnsd,
  delegations,
  tor,
  emule,
  peerGuardian,
  hostsDeny,
  postfix,
];

/** JSON that none of these recognises is searched for its field of addresses. */
export const RECORD_FORMS: readonly RecordForm[] = [irdbJson, stix, misp, cscliJson];
