import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { parse } from 'yaml';
import { parseAddress } from '#src/ip/address.js';
import { readSettings } from '#src/platform/settings/settings.js';

const inProject = (path) => new URL(`../../${path}`, import.meta.url);

describe('docker-compose.yml', () => {
  // As Compose reads it when nothing is filled in.
  const text = readFileSync(inProject('docker-compose.yml'), 'utf8').replace(/\$\{\w+:-([^}]*)\}/g, '$1');
  const { services } = parse(text, { merge: true });

  it('runs one server on SQLite, with its data in a volume and nothing to fill in', () => {
    expect(text).to.not.include('$');
    expect(Object.keys(services).filter((name) => !services[name].profiles)).to.eql(['irdb']);
    const { DB_DRIVER, DATA_DIR, API_PORT, UI_PORT } = readSettings(services.irdb.environment);
    expect(DB_DRIVER).to.equal('sqlite');
    expect(services.irdb.volumes).to.eql([`data:${DATA_DIR}`]);
    expect(services.irdb.ports).to.have.members(
      [API_PORT, UI_PORT].map((port) => `127.0.0.1:${port}:${port}`),
    );
  });

  it('points both replicas at its MySQL and Redis, and the proxy at both replicas', () => {
    const { proxy, mysql } = services;
    const [configuration] = proxy.volumes[0].split(':');
    for (const name of ['irdb-1', 'irdb-2']) {
      const settings = readSettings(services[name].environment);
      expect(settings).to.include.keys(Object.keys(services[name].environment));
      const { MARIADB_USER, MARIADB_PASSWORD, MARIADB_DATABASE } = mysql.environment;
      expect(settings.DB_MYSQL_URL).to.equal(
        `mysql://${MARIADB_USER}:${MARIADB_PASSWORD}@mysql/${MARIADB_DATABASE}`,
      );
      expect(services).to.have.property(new URL(settings.REDIS_URL).hostname);
      expect(settings.TRUSTED_PROXIES.contains(parseAddress(proxy.networks.front.ipv4_address))).to.equal(
        true,
      );
      expect(readFileSync(inProject(configuration), 'utf8')).to.include(
        `server ${name}:${settings.API_PORT};`,
      );
    }
  });
});
