import next from 'eslint-config-next/core-web-vitals';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';

// Each area of lib/ may import only those before it.
const AREAS = [
  'core',
  'stripe',
  'accounts',
  'billing',
  'delivery',
  'catalog',
  'payments',
  'receivables',
  'orders',
  'invoice-payments',
  'settlement',
  'disputes',
  'clients',
  'groups',
  'runs',
  'checkout',
  'shopping',
  'weekly-list',
  'breww',
  'books',
  'bank',
  'debtors',
  'dashboard',
  'onboarding',
  'webhooks',
  'assistant',
  'platform',
  'legal',
  'privacy',
  'operating',
  'api',
  'graphql',
  'server',
];

const forbid = (files, group, message) => ({
  files,
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: `^#(${group.join('|')})/`, message },
          { regex: '^\\.\\./', message: 'Import from other folders by their #name.' },
        ],
      },
    ],
  },
});

const areaRules = AREAS.map((area, index) =>
  forbid(
    [`lib/${area}/**`],
    ['cli', 'components', 'sandbox', 'scripts', 'tests', ...AREAS.slice(index + 1).map((later) => `lib/${later}`)],
    `lib/${area} imports only the areas before it.`,
  ),
);

export default defineConfig([
  globalIgnores(['.next', 'dist', '.data', 'prisma/client', 'test-results', 'playwright-report', 'next-env.d.ts']),
  // React's rules are the slowest, and have nothing to find outside the screens.
  { files: ['app/**/*.{ts,tsx}', 'components/**/*.{ts,tsx}'], extends: [next] },
  typescript.configs.strict,
  {
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      // Images are resized once, on upload, and served under immutable URLs.
      '@next/next/no-img-element': 'off',
      eqeqeq: 'error',
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: ['tests/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...areaRules,
  forbid(
    ['app/**', 'components/**'],
    ['cli', 'sandbox', 'scripts', 'tests'],
    'Screens import only components/ and lib/.',
  ),
  {
    files: ['app/**', 'components/**'],
    ignores: ['components/ui/link.tsx'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        { paths: [{ name: 'next/link', message: 'Use #components/ui/link.tsx.' }] },
      ],
    },
  },
  forbid(['cli/**'], ['components', 'scripts', 'tests'], 'Nothing in scripts/ runs in production.'),
  forbid(
    ['sandbox/**'],
    ['cli', 'lib', 'components', 'scripts', 'tests'],
    'A stand-in shares no code with the product.',
  ),
]);
