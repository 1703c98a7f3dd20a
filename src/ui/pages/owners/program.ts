export interface Connection {
  url: string;
  token: string;
  /** The category that a reporter reports in. */
  category: string;
}

export interface Snippet {
  label: string;
  text: string;
}

export interface Program {
  id: string;
  label: string;
  hint: string;
  snippets: (connection: Connection) => Snippet[];
}
