/** Reasons by field, in the shape of the API's `details`. */
export class InputError extends Error {
  constructor(readonly details: Record<string, string>) {
    super(Object.entries(details).flat().join(' '));
  }
}

export type Values = Record<string, string | number | boolean | null | undefined | readonly string[]>;

/** The fields of a form or a query string. Readers refuse what they cannot read; the API checks the rest. */
export class Input {
  constructor(
    readonly fields = new URLSearchParams(),
    readonly file?: Blob,
  ) {}

  /** The input that a browser would send for these values: an unticked box, like an empty value, is left out. */
  static of(values: Values): Input {
    const pairs = Object.entries(values).flatMap(([name, value]) =>
      [value]
        .flat()
        .flatMap((one): [string, string][] => (one == null || one === false ? [] : [[name, String(one)]])),
    );
    return new Input(new URLSearchParams(pairs));
  }

  has(name: string): boolean {
    return this.fields.has(name);
  }

  /** Exactly as it was typed. */
  raw(name: string): string {
    return this.fields.get(name) ?? '';
  }

  all(name: string): string[] {
    return this.fields.getAll(name);
  }

  text(name: string): string {
    return this.raw(name).trim();
  }

  optional(name: string): string | undefined {
    return this.text(name) || undefined;
  }

  required(name: string): string {
    return this.optional(name) ?? refuse(name, 'is required');
  }

  optionalNumber(name: string): number | undefined {
    const text = this.optional(name);
    if (text === undefined) return undefined;
    if (/^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text))) return Number(text);
    return refuse(name, 'must be a number, with a point for decimals');
  }

  number(name: string): number {
    return this.optionalNumber(name) ?? refuse(name, 'is required');
  }

  optionalChoice<const Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.optional(name);
    if (text === undefined) return undefined;
    return choices.find((choice) => choice === text) ?? refuse(name, `must be one of ${choices.join(', ')}`);
  }

  choice<const Choice extends string>(name: string, choices: readonly Choice[]): Choice {
    return this.optionalChoice(name, choices) ?? refuse(name, 'is required');
  }

  /** A `datetime-local` field, which the pages label as UTC. The end of a range includes its whole minute. */
  optionalTime(name: string, edge: 'start' | 'end' = 'start'): string | undefined {
    const text = this.optional(name);
    if (text === undefined) return undefined;
    const parts = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)?$/.exec(text);
    if (!parts) return refuse(name, 'must be a date and a time, such as 2026-01-30 07:50');
    return `${parts[1]}T${parts[2]}${parts[3] ?? (edge === 'end' ? ':59.999' : ':00')}Z`;
  }
}

function refuse(name: string, reason: string): never {
  throw new InputError({ [name]: reason });
}
