import type { NavigationGroup } from './components/page-context.js';
import { HOME } from './http/urls.js';

export const NAVIGATION: NavigationGroup[] = [
  {
    links: [
      { path: HOME, label: 'Dashboard', icon: 'dashboard', needs: 'sign-in' },
      { path: '/app/ips', label: 'Addresses', icon: 'address', needs: 'ips.read' },
    ],
  },
  {
    title: 'Lists',
    links: [
      { path: '/app/policies', label: 'Policies', icon: 'policy', needs: 'policies.read' },
      { path: '/app/categories', label: 'Categories', icon: 'category', needs: 'categories.read' },
      { path: '/app/manual-blocks', label: 'Manual blocks', icon: 'block', needs: 'manual_blocks.read' },
      { path: '/app/allowlist', label: 'Allowlist', icon: 'allow', needs: 'allowlist.read' },
      { path: '/app/feeds', label: 'Feeds', icon: 'feed', needs: 'feeds.read' },
    ],
  },
  {
    title: 'Machines',
    links: [
      { path: '/app/hosts', label: 'Hosts', icon: 'host', needs: 'consumers.read' },
      { path: '/app/reporters', label: 'Reporters', icon: 'reporter', needs: 'reporters.read' },
      { path: '/app/consumers', label: 'Consumers', icon: 'consumer', needs: 'consumers.read' },
      { path: '/app/tokens', label: 'Tokens', icon: 'token', needs: 'auth.key.list' },
    ],
  },
  {
    title: 'People',
    links: [
      { path: '/app/users', label: 'Users', icon: 'user', needs: 'users.read' },
      { path: '/app/roles', label: 'Roles', icon: 'role', needs: 'auth.role.list' },
      {
        path: '/app/group-mappings',
        label: 'Group mappings',
        icon: 'group',
        needs: 'oidc_role_mappings.read',
      },
      { path: '/app/apps', label: 'My apps', icon: 'app', needs: 'sign-in' },
    ],
  },
  {
    title: 'System',
    links: [
      { path: '/app/audit-log', label: 'Audit log', icon: 'audit', needs: 'audit.read' },
      { path: '/app/jobs', label: 'Jobs', icon: 'job', needs: 'jobs.read' },
    ],
  },
];
