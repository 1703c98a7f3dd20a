import type { Schemas } from '../../platform/schemas.js';
import { apache } from './apache.js';
import { csv } from './csv.js';
import type { Format } from './format.js';
import { ipset } from './ipset.js';
import { json } from './json.js';
import { mikrotik } from './mikrotik.js';
import { nftables } from './nftables.js';
import { nginxDeny } from './nginx-deny.js';
import { nginx } from './nginx.js';
import { postfix } from './postfix.js';
import { rbldnsd } from './rbldnsd.js';
import { suricata } from './suricata.js';
import { text } from './text.js';

export const FORMATS: Record<Schemas['ListFormat'], Format> = {
  text,
  json,
  csv,
  nftables,
  ipset,
  nginx,
  'nginx-deny': nginxDeny,
  haproxy: text,
  apache,
  postfix,
  rbldnsd,
  mikrotik,
  suricata,
};
