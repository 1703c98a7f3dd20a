import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A swap is an assignment, and a spread takes a list apart: neither is matched. */
const HIDDEN_DECLARATIONS = ['init', 'init.expression'].map((value) => ({
  selector: `VariableDeclarator[id.type="ArrayPattern"][${value}.type="ArrayExpression"]:not(:has(ArrayExpression > SpreadElement))`,
  message: 'Write one declaration a line, not `const [a, b] = [x, y]`.',
}));

export default typescript.config(
  { ignores: ['dist', 'generated', 'coverage', 'data', '.cache'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-restricted-syntax': ['error', ...HIDDEN_DECLARATIONS],
    },
  },
  // A released migration is never edited.
  { files: ['migrations/0009_audit.ts'], rules: { 'no-restricted-syntax': 'off' } },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  {
    files: ['**/*.ts', '**/*.tsx'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
);
