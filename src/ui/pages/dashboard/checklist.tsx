import type { VNode } from 'preact';
import type { Permission } from '../../../../generated/access.js';
import type { Schemas } from '../../../platform/schemas.js';
import { Icon } from '../../components/icons.js';
import { useCan } from '../../components/page-context.js';
import { Card } from '../../components/parts.js';

interface Step {
  title: string;
  text: string;
  done: boolean;
  ways: { label: string; href: string; needs: Permission }[];
}

interface Props {
  reporters: Schemas['Reporter'][];
  consumers: Schemas['Consumer'][];
}

function stepsFor({ reporters, consumers }: Props): Step[] {
  return [
    {
      title: 'Add a reporter',
      text: 'A server that tells IRDB about abuse: fail2ban, a web server, or a script of your own.',
      done: reporters.length > 0,
      ways: [{ label: 'Add a reporter', href: '/app/reporters/new', needs: 'reporters.write' }],
    },
    {
      title: 'Add a consumer',
      text: 'A firewall, proxy or mail server that pulls the blocklist of its policy.',
      done: consumers.length > 0,
      ways: [{ label: 'Add a consumer', href: '/app/consumers/new', needs: 'consumers.write' }],
    },
    {
      title: 'List the first address',
      text: 'That happens by itself when reports arrive. You need not wait for an attacker, though.',
      done: false,
      ways: [
        { label: 'Block an address', href: '/app/manual-blocks/new', needs: 'manual_blocks.write' },
        { label: 'Add a public feed', href: '/app/feeds/new', needs: 'feeds.write' },
      ],
    },
  ];
}

export function Checklist(props: Props): VNode {
  const can = useCan();
  const steps = stepsFor(props).map((step) => ({
    ...step,
    ways: step.ways.filter(({ needs }) => can(needs)),
  }));
  const next = steps.find(({ done, ways }) => !done && ways.length > 0);
  return (
    <Card narrow>
      <ol class="checklist">
        {steps.map((step) => (
          <li class={step.done ? 'done' : undefined} aria-current={step === next ? 'step' : undefined}>
            <span class="mark">{step.done && <Icon name="check" />}</span>
            <div>
              <h2>
                {step.title}
                {step.done && <span class="unseen"> (done)</span>}
              </h2>
              <p class="muted">{step.text}</p>
              {!step.done && (
                <div class="actions">
                  {step.ways.map(({ label, href }, index) => (
                    <a class={step === next && index === 0 ? 'button primary' : 'button'} href={href}>
                      {label}
                    </a>
                  ))}
                  {step.ways.length === 0 && <p class="hint">This step is for an admin.</p>}
                </div>
              )}
            </div>
          </li>
        ))}
      </ol>
    </Card>
  );
}
