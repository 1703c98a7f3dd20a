import { type Format, PLAIN_TEXT } from './format.js';

const MENUS = { 4: '/ip firewall address-list', 6: '/ipv6 firewall address-list' };

/** A RouterOS script for `/import`. It stops at an entry that the list holds already, so the list is emptied first. */
export const mikrotik: Format = {
  contentType: PLAIN_TEXT,
  open: ({ family, name }) => `${MENUS[family]} remove [find list="${name}"]\n`,
  line: ({ value, family }, name) => `${MENUS[family]} add list=${name} address=${value}\n`,
};
