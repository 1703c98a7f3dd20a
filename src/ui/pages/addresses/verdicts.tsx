import type { VNode } from 'preact';
import type { Schemas } from '../../../platform/schemas.js';
import { utcText } from '../../../platform/time/words.js';
import { Icon } from '../../components/icons.js';
import { useCan, usePageContext } from '../../components/page-context.js';
import { Badge, Card, Empty } from '../../components/parts.js';
import { Named, Table } from '../../components/table.js';
import { When, counted, listed, relativeText } from '../../components/values.js';

type Verdict = Schemas['Verdict'];
type Reason = Schemas['Reason'];

function causeOf({ type, feed, value, hostname, protected_as }: Reason): string {
  if (type === 'manual') return `a manual block of ${value}`;
  if (type === 'allowlist') return `the allowlist entry ${hostname ?? value}`;
  if (type === 'special') return `the special range ${value}`;
  if (type === 'protected') return `the protection of ${protected_as}`;
  return `the feed ${feed}`;
}

function causes(verdicts: Verdict[], effect: Reason['effect']): string {
  const reasons = verdicts.flatMap((verdict) => verdict.reasons).filter((reason) => reason.effect === effect);
  const categories = [...new Set(reasons.flatMap(({ category }) => category ?? []))];
  const others = reasons.filter(({ category }) => category === undefined).map(causeOf);
  return listed([...new Set(others), ...(categories.length > 0 ? [`reports of ${listed(categories)}`] : [])]);
}

/** Where, why and until when, in a sentence or two. */
export function Summary({ explanation }: { explanation: Schemas['IpExplanation'] }): VNode {
  const { now } = usePageContext();
  const { policies, scores } = explanation;
  const blocking = policies.filter((verdict) => verdict.listed);
  const shield = causes(policies, 'allows');
  let tone = 'plain';
  let title = 'Not blocked';
  let text = 'No report counts against it, and no list holds it.';
  if (blocking.length > 0) {
    const last = blocking.some(({ until }) => until === null)
      ? null
      : blocking
          .map(({ until }) => until)
          .sort()
          .at(-1);
    const where = blocking.length === policies.length && policies.length > 1 ? 'every policy' : undefined;
    const lists = blocking.length > 1 ? 'the last list' : 'the list';
    tone = 'bad';
    title = `Blocked under ${where ?? listed(blocking.map(({ policy }) => policy))}`;
    text = `Because of ${causes(blocking, 'blocks')}. ${
      last
        ? `If nothing more happens, it leaves ${lists} ${relativeText(last, now)}, at ${utcText(last)}.`
        : 'It stays blocked until that is removed.'
    }`;
  } else if (shield) {
    tone = 'good';
    text = `It is kept off the lists by ${shield}.`;
  } else if (scores.length > 0) {
    tone = 'warn';
    text = 'It has been reported, but not enough for any policy.';
  }
  return (
    <div class={`callout verdict ${tone}`}>
      <Icon name={blocking.length > 0 ? 'block' : 'allow'} />
      <div>
        <h2>{title}</h2>
        <p>{text}</p>
      </div>
    </div>
  );
}

function ReasonLine({ reason }: { reason: Reason }): VNode {
  const can = useCan();
  const { type, id, message, effect } = reason;
  const link =
    (type === 'manual' &&
      can('manual_blocks.write') && { href: `/app/manual-blocks/${id}`, label: 'Edit' }) ||
    (type === 'allowlist' && can('allowlist.write') && { href: `/app/allowlist/${id}`, label: 'Edit' }) ||
    (type === 'feed' && can('feeds.read', id) && { href: `/app/feeds/${id}`, label: 'Open' });
  return (
    <p class={effect === 'none' ? 'muted' : undefined}>
      {message} {link && <a href={link.href}>{link.label}</a>}
    </p>
  );
}

interface Props {
  verdicts: Verdict[];
  /** By policy name, the consumers that enforce it, as far as the person may know. */
  enforcers: Map<string, string[]>;
}

export function Verdicts({ verdicts, enforcers }: Props): VNode {
  const note = (policy: string): string => {
    const names = enforcers.get(policy) ?? [];
    return names.length > 3 ? counted(names.length, 'consumer') : names.join(', ');
  };
  return (
    <Card title="Policy by policy">
      <Table
        rows={verdicts}
        empty={<Empty icon="policy" title="There is no policy" />}
        columns={[
          { title: 'Policy', cell: ({ policy }) => <Named name={policy} note={note(policy)} /> },
          {
            title: 'Verdict',
            cell: ({ listed }) => (listed ? <Badge tone="bad">Blocked</Badge> : <Badge>Not blocked</Badge>),
          },
          {
            title: 'Why',
            cell: ({ reasons }) =>
              reasons.length > 0 ? (
                reasons.map((reason) => <ReasonLine reason={reason} />)
              ) : (
                <span class="muted">Nothing applies.</span>
              ),
          },
          {
            title: 'Until',
            cell: ({ listed, until }) => listed && <When time={until} never="No end" exact />,
          },
        ]}
      />
    </Card>
  );
}
