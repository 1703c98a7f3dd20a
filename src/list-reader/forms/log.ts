// A log names every visitor, so it is recognised only to be refused.
import { ListFileError } from '../list-file-error.js';
import { namesNotes, wordsOf } from '../names.js';
import { type Sample, mostly } from './form.js';

const CLOCK = String.raw`\d\d:\d\d:\d\d`;
const DAY = String.raw`(?:[A-Z][a-z]{2} +\d\d?|\d{4}[-/]\d\d[-/]\d\d)`;
const STAMP = String.raw`${DAY}[T ]${CLOCK}(?:[.,]\d+)?(?:Z| ?[+-]\d\d:?\d\d)?`;
const METHOD = '(?:GET|POST|HEAD|PUT|DELETE|OPTIONS|CONNECT|PATCH)';
const MAX_LOOKED_AT = 1000;

/** The common log format, perhaps after a virtual host or forwarded addresses. A list's comment may quote one. */
const ACCESS_LOG = new RegExp(
  String.raw`^(?:[^\s#;,|]+,? ){1,8}\[(?:\d\d/\w{3}/\d{4}:${CLOCK}|${STAMP}\] "${METHOD} )`,
);
const LOG_LINES = [
  ACCESS_LOG,
  // syslog and the journal
  new RegExp(String.raw`^(?:<\d+>\d? ?)?${STAMP} (?:[\w.-]+ )?[a-z][\w./@()-]*(?:\[\d+\])?: `, 'i'),
  /^<\d{1,3}>1 \d{4}-/,
  // Programs that write a level: nginx's error log, fail2ban and most others
  new RegExp(
    String.raw`^\[?${STAMP}\]?\s+(?:\S+\s+){0,2}(?:\[(?:error|warn|notice|info|crit|debug|\d+)\]|(?:ERROR|WARN(?:ING)?|NOTICE|INFO|DEBUG)\b)`,
  ),
  new RegExp(String.raw`^\[[A-Z][a-z]{2} ${DAY} ${CLOCK}[.\d]* \d{4}\] \[`),
  /^(?:time|ts)="?\d{4}-\S+ level=/,
  // Exim, Squid, netfilter, Snort and Suricata, tcpdump, and VPC flow logs
  new RegExp(String.raw`^${STAMP} (?:\w{6}-\w{6,11}-\w{2,4} |H=|SMTP )`),
  /^\d{10}\.\d{3} +\d+ \S+ [A-Z_]+\/\d{3} /,
  /^[^#;,]*\bIN=\S* OUT=\S* [^#]*\bSRC=/,
  /^\d\d\/\d\d[\d/]*-[\d:.]+ +\[\*\*\]/,
  new RegExp(String.raw`^${CLOCK}\.\d+ IP6? \S+ > `),
  /^\d+ \d{12} eni-\w+ /,
  // `last`, whose addresses are those of people who logged in
  /^\S+ +(?:pts\/\d+|ssh:notty) +\S+ +[A-Z][a-z]{2} /,
];
/** A request and its status in a line of any layout, unless a list quotes it in a comment. */
const REQUEST = new RegExp(
  String.raw`^[^#]*[\s",;|]${METHOD}[\s",;|]{1,3}(?:/|https?://)[^\s",;|]*[\s",;|]{1,3}(?:HTTP/\d|(?:\S+ )?\d{2,3}\b)`,
);
/** The same with the status first, as Gin writes it. */
const STATUS_AND_REQUEST = new RegExp(
  String.raw`^[^#]*[\s,;|][1-5]\d\d[\s,;|][^#]*[\s,;|]${METHOD}[\s",;|]{1,9}/`,
);
/** What a web server logs of a request. A list may name one or two of them as its evidence. */
const REQUEST_FIELDS = [
  /^(?:\w*request|http|cs)?(?:method|verb)$/,
  /^(?:\w*request|cs)?(?:ur[il](?:stem)?|path)$|^request$/,
  /^(?:http|sc|\w*response)?status(?:code)?$|^responsecode$/,
  /useragent$/,
  /^(?:http)?referr?er$/,
  /^(?:body)?bytes(?:sent)?$/,
];
const HTTP_STATUS = /[\s",;|:][23]0\d(?:[\s",;|}]|$)/;
/** A list may start its lines with a time too, but it does not tell of people who were let in. */
const STAMPED = new RegExp(String.raw`^\[?${STAMP}\]?\s`);
const WELCOME = /^[^#]*\b(?:accepted|succe\w+|logged (?:in|out)|(?:dis)?connected|authenticated)\b/i;
const ABUSE_REPORT = /^[^,]+,"?\d\d?[,"]/;
/** Suricata, the journal, Zeek and CloudTrail. */
const JSON_LOG_KEY = /"(?:flow_id|__CURSOR|id\.orig_h|sourceIPAddress)"\s*:/;
const LOG_HEADER = /^#(?:Fields: .*\b(?:c-ip|src-ip)|fields\tts\t)/;

export const LOG_LINE = 'a line of a log, which names visitors whatever they did';

export function isAccessLogLine(text: string): boolean {
  return text.includes('[') && ACCESS_LOG.test(text.slice(0, MAX_LOOKED_AT));
}

export function refuseLog(sample: Sample): void {
  const [first = ''] = sample.content;
  // A list may give the request as its evidence, and a hint is the user's word that this is a list.
  const mayQuoteRequests =
    sample.hint !== undefined || (!/\d/.test(first) && first.split(/[,;|\t]/, 50).some(isEvidence));
  const isLogLine = (text: string): boolean => {
    const line = text.slice(0, MAX_LOOKED_AT);
    if (LOG_LINES.some((pattern) => pattern.test(line))) return true;
    return (
      !mayQuoteRequests && (REQUEST.test(line) || STATUS_AND_REQUEST.test(line)) && !ABUSE_REPORT.test(line)
    );
  };
  const count = sample.content.filter(isLogLine).length;
  const isTableOfRequests = count > 0 && count === sample.content.length - 1 && !/\d/.test(first);
  const hasRequestColumns =
    !mayQuoteRequests &&
    namesRequests(first.split(/[,;|\t]/, 50)) &&
    sample.content.some((line) => HTTP_STATUS.test(line));
  const isTableOfLogins =
    sample.hint === undefined &&
    /(?:^|[,;\t])"?user/i.test(first) &&
    sample.content.some((line) => /[,;\t]"?succe(?:ss(?:ful)?|eded)"?(?:[,;\t]|$)/i.test(line));
  const tellsOfLogins =
    mostly(sample, (line) => STAMPED.test(line)) && sample.content.some((line) => WELCOME.test(line));
  if (
    isTableOfRequests ||
    hasRequestColumns ||
    isTableOfLogins ||
    tellsOfLogins ||
    mostly(sample, isLogLine) ||
    sample.comments.some((line) => LOG_HEADER.test(line))
  )
    throw notAList();
}

/** Web servers, Suricata and the journal can log as JSON. */
export function refuseJsonLog(start: string): void {
  const hasRequest = new RegExp(String.raw`"\w{0,12}(?:method|request|verb)"\s*:\s*"${METHOD}[ "]`, 'i').test(
    start,
  );
  const hasStatus = /"\w{0,12}(?:status|status_?code|response_?code)"\s*:\s*"?\d{3}\b/i.test(start);
  const keys = [...new Set(start.match(/"[\w-]{1,40}"(?=\s*:)/g))];
  const hasRequestFields = namesRequests(keys) && !keys.some(isEvidence) && HTTP_STATUS.test(start);
  if ((hasRequest && hasStatus) || hasRequestFields || JSON_LOG_KEY.test(start) || isProgramLog(start))
    throw notAList();
}

/** The lines of pino, zap, slog and the like. A list may have a `level` too, but it is one of threat. */
function isProgramLog(start: string): boolean {
  return (
    /"level"\s*:\s*(?:"(?:info|debug)"|30,\s*"time")/i.test(start) && /"(?:msg|message)"\s*:/.test(start)
  );
}

function namesRequests(names: string[]): boolean {
  const plain = names.map((name) => wordsOf(name).join(''));
  return REQUEST_FIELDS.filter((field) => plain.some((name) => field.test(name))).length >= 3;
}

function isEvidence(name: string): boolean {
  return (
    /evidence|payload|proof|\blog/i.test(name) ||
    (namesNotes(name) && !/agent|refer|ur[il]|name|version/i.test(name))
  );
}

function notAList(): ListFileError {
  return new ListFileError(
    'unreadable',
    'the file is a log, not a list: it names innocent visitors too. Pick the addresses to list out of it first',
  );
}
