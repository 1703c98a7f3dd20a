import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Permission } from '../../../generated/access.js';
import type { Assets } from '../http/assets.js';
import type { Needs, Notice } from '../http/route.js';
import type { Person } from '../person.js';
import type { IconName } from './icons.js';

export interface NavigationGroup {
  title?: string;
  links: { path: string; label: string; icon: IconName; needs: Needs }[];
}

/** What any component may know about the request that it is drawn for. */
export interface PageContext {
  url: URL;
  now: number;
  person: Person | undefined;
  notices: Notice[];
  assets: Assets;
  navigation: NavigationGroup[];
  csrfToken: () => string;
}

export const CurrentPage = createContext<PageContext | undefined>(undefined);

export function usePageContext(): PageContext {
  const context = useContext(CurrentPage);
  if (!context) throw new Error('A component was drawn outside a page');
  return context;
}

export function useCan(): (permission: Permission, recordId?: number) => boolean {
  const { person } = usePageContext();
  return (permission, recordId) => person?.can(permission, recordId) ?? false;
}

/** The navigation, without what this person cannot open. */
export function useNavigation(): NavigationGroup[] {
  const { navigation, person } = usePageContext();
  return navigation
    .map(({ title, links }) => ({
      title,
      links: links.filter(({ needs }) => needs === 'sign-in' || person?.canSomewhere(needs)),
    }))
    .filter(({ links }) => links.length > 0);
}
