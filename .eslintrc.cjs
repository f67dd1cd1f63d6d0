// ESLint 8.57 reads this file to audit our own build with our own eslintrc preset: `npm run lint:build`.
// The source is linted with eslint.config.js.
module.exports = {
  root: true,
  extends: ['plugin:regex-audit/legacy-recommended'],
  parserOptions: { ecmaVersion: 'latest', sourceType: 'module' },
};
