import type { ComponentChildren, VNode } from 'preact';
import { HOME } from '../http/urls.js';
import type { Person } from '../person.js';
import { CsrfField } from './form.js';
import { Icon } from './icons.js';
import { useNavigation, usePageContext } from './page-context.js';
import { Callout } from './parts.js';

interface Children {
  children: ComponentChildren;
}

/** A signed-in person gets the navigation around the page; anyone else gets a single card. */
export function Document({ title, children }: Children & { title: string }): VNode {
  const { assets, person, notices } = usePageContext();
  const content = (
    <>
      {notices.map(({ tone, text }) => (
        <Callout tone={tone}>{text}</Callout>
      ))}
      {children}
    </>
  );
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="color-scheme" content="light dark" />
        <title>{`${title} · IRDB`}</title>
        <link rel="icon" href={assets.urlOf('icon.svg')} />
        <link rel="stylesheet" href={assets.urlOf('app.css')} />
        <script type="module" src={assets.urlOf('app.js')} />
      </head>
      {person ? <Workspace person={person}>{content}</Workspace> : <Porch>{content}</Porch>}
    </html>
  );
}

function Brand(): VNode {
  return (
    <a class="brand" href={HOME}>
      <img src={usePageContext().assets.urlOf('icon.svg')} alt="" width={28} height={28} />
      IRDB
    </a>
  );
}

function Porch({ children }: Children): VNode {
  return (
    <body class="porch">
      <header>
        <Brand />
        <p>IP reputation for your own servers</p>
      </header>
      <main class="card stack">{children}</main>
    </body>
  );
}

function Workspace({ person, children }: Children & { person: Person }): VNode {
  return (
    <body class="workspace">
      <a class="skip" href="#content">
        Skip to the content
      </a>
      <Sidebar person={person} />
      <header class="topbar">
        <button class="menu-button" popovertarget="menu" aria-label="Menu">
          <Icon name="menu" />
        </button>
        {person.can('ips.read') ? <SearchBox /> : <Brand />}
      </header>
      <main id="content" class="stack" tabindex={-1}>
        {children}
      </main>
    </body>
  );
}

function SearchBox(): VNode {
  return (
    <form class="search" role="search" action="/app/search">
      <Icon name="search" />
      <input
        id="search"
        type="search"
        name="q"
        aria-label="Look up an address or CIDR"
        placeholder="Look up an address or CIDR"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
      />
      <kbd hidden>/</kbd>
    </form>
  );
}

/** A popover, so that it opens on a phone without a script. On a wide screen the style sheet keeps it open. */
function Sidebar({ person }: { person: Person }): VNode {
  const { pathname } = usePageContext().url;
  const current = (path: string): 'page' | undefined =>
    `${pathname}/`.startsWith(`${path}/`) ? 'page' : undefined;
  return (
    <nav id="menu" class="sidebar" popover="auto" aria-label="Main">
      <Brand />
      <div class="links">
        {useNavigation().map(({ title, links }) => (
          <div>
            {title && <p>{title}</p>}
            {links.map(({ path, label, icon }) => (
              <a href={path} aria-current={current(path)}>
                <Icon name={icon} />
                {label}
              </a>
            ))}
          </div>
        ))}
      </div>
      <div class="account">
        <a href="/app/me" aria-current={current('/app/me')}>
          <strong>{person.profile.display_name}</strong>
          <small>{person.roles.join(', ')}</small>
        </a>
        <form method="post" action="/logout">
          <CsrfField />
          <button aria-label="Sign out" title="Sign out">
            <Icon name="leave" />
          </button>
        </form>
      </div>
    </nav>
  );
}
