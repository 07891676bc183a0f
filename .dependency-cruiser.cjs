// Imports point one way: app → workers → engine/operations → formats → families → algebra, solvers → core.
const TESTS = '\\.test\\.ts$|/testing/';

const forbid = (name, from, to) => ({ name, severity: 'error', from: { pathNot: TESTS, ...from }, to });

module.exports = {
  forbidden: [
    forbid('core-stands-alone', { path: '^engine/core/' }, { path: '^engine/(?!core/)' }),
    forbid(
      'algebra-and-solvers-use-only-core',
      { path: '^engine/(algebra|solvers)/' },
      { path: '^engine/(?!core/|algebra/|solvers/)' },
    ),
    forbid(
      'nothing-below-uses-the-registry',
      { path: '^engine/(?!operations/)' },
      { path: '^engine/operations/' },
    ),
    forbid(
      'families-know-no-formats',
      { path: '^engine/(?!operations/|formats/)' },
      { path: '^engine/formats/' },
    ),
    forbid(
      'engine-knows-no-front-end',
      { path: '^engine/' },
      { path: '^(app|workers|e2e)/|node_modules/react' },
    ),
    forbid('engine-uses-no-node-api', { path: '^engine/' }, { dependencyTypes: ['core'] }),
    forbid('workers-know-no-app', { path: '^workers/' }, { path: '^app/' }),
    forbid(
      'front-ends-enter-through-the-registry',
      { path: '^(workers|app/cli)/' },
      { path: '^engine/(?!operations/|core/)', dependencyTypesNot: ['type-only'] },
    ),
    forbid(
      'page-takes-only-types-from-the-engine',
      { path: '^app/(?!cli/)' },
      { path: '^engine/', dependencyTypesNot: ['type-only'] },
    ),
    forbid('product-uses-no-test-code', { path: '^(app|engine|workers)/' }, { path: TESTS }),
    forbid(
      'no-cycles',
      { path: '^(app|engine|workers)/' },
      { circular: true, viaOnly: { dependencyTypesNot: ['type-only', 'dynamic-import'] } },
    ),
  ],
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
