import { ActionButton } from '../../components/form.js';
import { Badges, ButtonLink, Card, Facts, PageHeader } from '../../components/parts.js';
import { type Route, get, page } from '../../http/route.js';
import { CHANGE_PASSWORD } from '../../http/urls.js';

export const identityRoutes: Route[] = [
  get('/app/me', 'sign-in', ({ person: { profile, roles, grants } }) =>
    page(
      'My identity',
      <>
        <PageHeader title="My identity" lead="Who IRDB takes you for, and what you may do at this moment.">
          {profile.is_local && <ButtonLink href={CHANGE_PASSWORD}>Change password</ButtonLink>}
          <ActionButton action="/logout" label="Sign out" />
        </PageHeader>
        <Card>
          <Facts
            facts={{
              Name: profile.display_name,
              Email: profile.email,
              'Signed in': profile.is_local ? 'With a local password' : 'Through single sign-on',
              Roles: roles.join(', '),
              'User id': profile.user_id,
            }}
          />
        </Card>
        <Card title="Permissions">
          <Badges
            labels={grants.map(({ permission, scope_type, scope_id }) =>
              scope_id ? `${permission} (${scope_type} ${scope_id})` : permission,
            )}
          />
        </Card>
      </>,
    ),
  ),
];
