import type { Line } from '../line-window.js';
import { ListFileError } from '../list-file-error.js';
import type { Tally } from '../tally.js';
import { type Element, readElement } from './nftables-element.js';

export type Token = string | Element[];

export interface Statement {
  /** The first words of the blocks around it, the outermost first, such as `table inet filter` and `chain input`. */
  readonly within: readonly string[][];
  readonly tokens: Token[];
  readonly line: Line;
}

const TOKEN = /#.*|"[^"]*"?|[{};,]|[^\s{};,"']+/g;
const BLOCK = /^(?:table|chain|set|map|flowtable|counter|quota|limit|ct|secmark|synproxy)$/;
const MAX_DEPTH = 8;
const MAX_TOKENS = 200;

/** Cuts nft's syntax into statements. Braces hold a block after a declaration, and elements anywhere else. */
export class Statements {
  private within: string[][] = [];
  private tokens: Token[] = [];
  private start: Line | undefined;
  private elements: Element[] | undefined;
  private item: { words: string[]; line: Line } | undefined;
  private depth = 0;

  constructor(
    private readonly tally: Tally,
    private readonly emit: (statement: Statement) => void,
  ) {}

  read(line: Line): void {
    for (const token of line.text.match(TOKEN) ?? []) {
      if (token.startsWith('#') || token === '\\') continue;
      if (this.elements) this.readInBraces(this.elements, token, line);
      else this.readToken(token.replace(/^\\(?=.)|\\$/, ''), line);
    }
    if (!this.elements && !line.text.endsWith('\\')) this.end();
  }

  /** What is missing may be the rule that says that the set is allowed. */
  finish(): void {
    if (this.elements || this.within.length > 0)
      throw new ListFileError('unreadable', 'the nftables rules are cut short: a brace is not closed');
    this.end();
  }

  private readToken(token: string, line: Line): void {
    if (token === ';' || token === '}') this.end();
    if (token === '}') this.within = this.within.slice(0, -1);
    if (token === ';' || token === '}') return;
    this.start ??= line;
    if (token !== '{') {
      const isCommand = this.tokens.length === 0 && /^(?:sudo|(?:\S*\/)?nft)$/.test(token);
      if (!isCommand && this.tokens.length < MAX_TOKENS) this.tokens.push(token);
      return;
    }
    const words = this.tokens.filter((word) => typeof word === 'string');
    const header = /^(?:add|create)$/.test(words[0] ?? '') ? words.slice(1) : words;
    const [kind = ''] = header;
    const isInChain = this.within.at(-1)?.[0] === 'chain';
    if (isInChain || !BLOCK.test(kind)) {
      this.elements = [];
      if (this.tokens.length < MAX_TOKENS) this.tokens.push(this.elements);
    } else {
      if (this.within.length === MAX_DEPTH)
        throw new ListFileError('unreadable', `blocks are nested more than ${MAX_DEPTH} deep`);
      this.within = [...this.within, header];
      this.tokens = [];
      this.start = undefined;
    }
  }

  private readInBraces(elements: Element[], token: string, line: Line): void {
    if (token === '{') this.depth++;
    if (token === '}' && this.depth-- === 0) {
      this.elements = undefined;
      this.depth = 0;
    }
    if (!/^[{},;]$/.test(token)) {
      this.item ??= { words: [], line };
      if (this.item.words.length < MAX_TOKENS) this.item.words.push(token);
      return;
    }
    const element = this.item && readElement(this.item.words, this.item.line, this.tally);
    if (element) elements.push(element);
    this.item = undefined;
  }

  private end(): void {
    if (this.start && this.tokens.length > 0)
      this.emit({ within: this.within, tokens: this.tokens, line: this.start });
    this.tokens = [];
    this.start = undefined;
  }
}
