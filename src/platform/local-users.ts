// What the API and the web UI agree on about the local users whom an admin adds.

/** The page of the web UI on which a password link opens. */
export const PASSWORD_LINK_PATH = '/set-password';

/** The folder in DATA_DIR in which the web UI keeps their passwords. */
export const USER_PASSWORDS_FOLDER = 'user-passwords';

/** A user name as it is stored and compared. */
export function foldUsername(typed: string): string {
  return typed.normalize('NFKC').trim().toLowerCase();
}
