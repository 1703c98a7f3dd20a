// oclif throws if it finds the shell or the home neither in the environment nor in the user's passwd entry, which a
// container's user may lack. One of its packages asks as it loads, so this must be imported before it.
import { userInfo } from 'node:os';

if (process.env.SHELL === undefined || !process.env.HOME) {
  try {
    userInfo();
  } catch {
    process.env.SHELL ??= '/bin/sh';
    // Not the temporary folder, where another user could plant a login that names their own server.
    process.env.HOME ||= '/nonexistent';
  }
}
