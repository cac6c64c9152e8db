// Lets `npm test` build the app while the linter has the other core.
import setUp from "./global-setup";

await setUp();
