import js from '@eslint/js';

export default [
  js.configs.recommended,
  {
    rules: {
      // tsc knows the browser's names, and checks this.
      'no-undef': 'off',
      complexity: ['error', 15],
      curly: 'error',
      eqeqeq: 'error',
      'max-lines': ['error', 500],
      'max-lines-per-function': ['error', 70],
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      // A caller's text stays text.
      'no-restricted-properties': [
        'error',
        { property: 'innerHTML' },
        { property: 'outerHTML' },
        { property: 'insertAdjacentHTML' },
      ],
    },
  },
];
