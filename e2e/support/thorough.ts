/** For a test that starts installations of its own, and so runs only with `npm test -- --thorough`. */
export const THOROUGH = { tag: "@thorough" };
