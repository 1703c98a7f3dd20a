import { expect } from 'chai';
import { formatAddress } from '#src/ip/address.js';
import { ServerAddresses } from '#src/agent/enforce/server-addresses.js';
import { HOUR, MINUTE } from '#src/platform/time/clock.js';
import { TestClock } from '../../support/app.js';

describe("the server's addresses", () => {
  let clock, records, server;
  beforeEach(() => {
    clock = new TestClock();
    const resolve = async () => records.map((address) => ({ address }));
    server = new ServerAddresses('https://irdb.test', resolve, clock);
  });
  const after = async (ms, next) => {
    clock.advance(ms);
    records = next;
    return (await server.current()).map(formatAddress);
  };

  it('are all that its name resolves to, and those of the last hour', async () => {
    expect(await after(0, ['192.0.2.1', '2001:db8::1'])).to.have.members(['192.0.2.1', '2001:db8::1']);
    expect(await after(MINUTE, ['192.0.2.2'])).to.have.members(['192.0.2.1', '2001:db8::1', '192.0.2.2']);
    expect(await after(HOUR, ['192.0.2.2'])).to.deep.equal(['192.0.2.2']);
  });

  it('stay while the name does not resolve, and are an error if it never did', async () => {
    expect(await after(0, undefined).catch(({ message }) => message)).to.include(
      'irdb.test does not resolve',
    );
    await after(0, ['192.0.2.1']);
    expect(await after(2 * HOUR, undefined)).to.deep.equal(['192.0.2.1']);
  });

  it('are read from a URL that holds an IPv6 address', async () => {
    const addresses = await new ServerAddresses('http://[2001:db8::1]:8081').current();
    expect(addresses.map(formatAddress)).to.deep.equal(['2001:db8::1']);
  });
});
