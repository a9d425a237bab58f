import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { cycles } from './scripts/lint/cycles.mjs';
import { layers } from './scripts/lint/layers.mjs';

const PRODUCT = ['client/**/*.{ts,tsx}', 'common/*.ts', 'server/src/**/*.{ts,tsx}'];

export default defineConfig(
  globalIgnores(['dist', '.cache']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'max-lines': ['error', 400],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: [...PRODUCT, 'scripts/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  {
    // Operations print nothing and never end the process, since they run inside other people's programs.
    files: ['server/src/**/*.{ts,tsx}'],
    ignores: ['server/src/{cli,lsp}/**'],
    rules: {
      'no-console': 'error',
      'no-restricted-properties': [
        'error',
        ...['exit', 'exitCode', 'stdout', 'stderr'].map((property) => ({ object: 'process', property })),
      ],
    },
  },
  { files: ['server/resources/report/*.js'], languageOptions: { globals: globals.browser } },
  {
    files: PRODUCT,
    plugins: { disamb: { rules: { cycles, layers } } },
    rules: {
      'disamb/cycles': 'error',
      'disamb/layers': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: "ImportDeclaration[source.value='zod'] > ImportSpecifier[imported.name='z']",
          message: 'Write `import * as z`. Otherwise all of zod is bundled, and slows every start.',
        },
      ],
    },
  },
);
