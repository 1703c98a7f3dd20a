import { printable } from '../../platform/printable.js';
import { HostCommand, jsonFlag } from '../command.js';

export default class Doctor extends HostCommand {
  static override summary = 'Check the settings, database, Redis, provider, GeoIP files and file modes.';
  static override description =
    'Run it as the server is run: same user, folder and environment. It changes nothing, says how to mend what it ' +
    'finds, and exits 1 if anything fails.';
  static override flags = { json: jsonFlag };

  async run(): Promise<void> {
    const { flags } = await this.parse(Doctor);
    const { examine } = await import('../../operations/doctor/examine.js');
    const findings = await examine(process.env, process.cwd());
    const healthy = findings.every(({ status }) => status !== 'fail');
    if (!healthy) process.exitCode = 1;
    if (flags.json) return this.printJson({ healthy, findings });
    for (const finding of findings) {
      const status = finding.status === 'ok' ? 'ok' : finding.status.toUpperCase();
      this.log(`${status.padEnd(5)}${finding.area.padEnd(10)}${printable(finding.message)}`);
      if ('fix' in finding) this.log(`${' '.repeat(15)}Fix: ${printable(finding.fix)}`);
    }
  }
}
