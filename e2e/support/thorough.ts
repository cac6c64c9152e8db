/** For a test that `npm test` has no time for. It runs with `npm test -- --thorough`, and in `.ci/run`. */
export const THOROUGH = { tag: "@thorough" };
