import { examine } from '#src/operations/doctor/examine.js';
import { scratchDir } from '../support/cleanup.js';

/** What the doctor says of one area: a line of status, message and fix for each finding. */
export async function diagnose(area, env, folder = scratchDir()) {
  const report = await examine({ DATA_DIR: folder, ...env }, folder);
  const findings = report.filter((finding) => finding.area === area);
  return findings.map(({ status, message, fix = '' }) => `${status} ${message} ${fix}`).join('\n');
}
