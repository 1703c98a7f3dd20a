const MAX_DEPTH = 64;
/** A longer string is truncated. Only a STIX pattern comes near it. */
const MAX_TOKEN_LENGTH = 64 * 1024;

export class JsonSyntaxError extends Error {}

export interface JsonListener {
  open(kind: 'object' | 'array'): void;
  close(): void;
  key(name: string, line: number): void;
  /** A string or a number; null is empty. */
  value(text: string, line: number): void;
  flag(value: boolean, line: number): void;
}

type Expecting = 'value' | 'key' | 'colon' | 'comma';

/**
 * Reads JSON piece by piece, in constant memory and with line numbers, neither of which `JSON.parse` offers.
 * It allows what people add by hand: comments, and a comma before a closing bracket.
 */
export class JsonScanner {
  private readonly closers: string[] = [];
  private expecting: Expecting = 'value';
  private inside: 'string' | 'word' | 'comment' | 'block' | undefined;
  private token = '';
  private escaped = false;

  constructor(
    private readonly listener: JsonListener,
    public line = 1,
  ) {}

  write(text: string): void {
    for (let offset = 0; offset < text.length;) {
      if (this.inside === 'string') offset = this.scanString(text, offset);
      else if (this.inside === 'word') offset = this.scanWord(text, offset);
      else if (this.inside) this.scanComment(text[offset++]!);
      else offset += this.scanMark(text[offset]!);
    }
  }

  end(): void {
    if (this.inside === 'word') this.endWord();
    if (this.inside === 'string' || this.closers.length > 0) throw new JsonSyntaxError('it ends too early');
  }

  /** Returns how many characters it used. */
  private scanMark(mark: string): number {
    switch (mark) {
      case '\n':
        this.line++;
        break;
      case ' ':
      case '\t':
      case '\u00a0':
      case '\ufeff':
      case '\x1a':
        break;
      case '"':
        this.inside = 'string';
        this.token = '';
        break;
      case '#':
      case ';':
      case '`':
      case '/':
        this.inside = 'comment';
        this.token = mark;
        break;
      case '{':
      case '[':
        this.expect('value', mark);
        if (this.closers.push(mark === '{' ? '}' : ']') > MAX_DEPTH) {
          throw new JsonSyntaxError(`it is nested more than ${MAX_DEPTH} deep`);
        }
        this.expecting = mark === '{' ? 'key' : 'value';
        this.listener.open(mark === '{' ? 'object' : 'array');
        break;
      case '}':
      case ']':
        if (this.expecting !== 'comma') this.expect(mark === '}' ? 'key' : 'value', mark);
        if (this.closers.pop() !== mark) throw new JsonSyntaxError(`unexpected ${mark}`);
        this.listener.close();
        this.endValue();
        break;
      case ':':
        this.expect('colon', mark);
        this.expecting = 'value';
        break;
      case ',':
        this.expect('comma', mark);
        this.expecting = this.closers.at(-1) === '}' ? 'key' : 'value';
        break;
      default:
        {
          this.inside = 'word';
          this.token = '';
        }
        return 0;
    }
    return 1;
  }

  private scanComment(character: string): void {
    if (character === '\n') this.line++;
    if (this.token === '/' && character === '*' && this.inside === 'comment') {
      this.inside = 'block';
      this.token = '';
    } else if (this.inside === 'block' ? this.token === '*' && character === '/' : character === '\n')
      this.inside = undefined;
    else this.token = this.inside === 'block' ? character : '';
  }

  private scanString(text: string, start: number): number {
    let offset = start;
    for (; offset < text.length; offset++) {
      const character = text[offset];
      if (character === '\n') throw new JsonSyntaxError('a string is not closed');
      if (character === '"' && !this.escaped) break;
      this.escaped = character === '\\' && !this.escaped;
    }
    this.keep(text.slice(start, offset));
    if (offset === text.length) return offset;

    this.inside = undefined;
    const value = this.token.includes('\\') ? unescaped(this.token) : this.token;
    if (this.expecting === 'key') {
      this.listener.key(value, this.line);
      this.expecting = 'colon';
    } else {
      this.expect('value', 'string');
      this.listener.value(value, this.line);
      this.endValue();
    }
    return offset + 1;
  }

  private scanWord(text: string, start: number): number {
    let offset = start;
    while (offset < text.length && /[\w.+-]/.test(text[offset]!)) offset++;
    this.keep(text.slice(start, offset));
    if (offset < text.length) this.endWord();
    return offset;
  }

  private endWord(): void {
    this.inside = undefined;
    const isNumber = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(this.token);
    if (!isNumber && !/^(?:true|false|null|NaN)$/.test(this.token))
      throw new JsonSyntaxError('text without double quotes');
    this.expect('value', 'value');
    if (this.token === 'true' || this.token === 'false') this.listener.flag(this.token === 'true', this.line);
    else this.listener.value(isNumber ? this.token : '', this.line);
    this.endValue();
  }

  private keep(piece: string): void {
    if (this.token.length < MAX_TOKEN_LENGTH)
      this.token += piece.slice(0, MAX_TOKEN_LENGTH - this.token.length);
  }

  private endValue(): void {
    this.expecting = this.closers.length === 0 ? 'value' : 'comma';
  }

  private expect(expected: Expecting, found: string): void {
    if (this.expecting !== expected)
      throw new JsonSyntaxError(`unexpected ${found} where a ${this.expecting} belongs`);
  }
}

function unescaped(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|(.))/g, (_, code?: string, character: string = '') => {
    if (code) return String.fromCharCode(parseInt(code, 16));
    return 'bfnrt'.includes(character) ? ' ' : character;
  });
}
