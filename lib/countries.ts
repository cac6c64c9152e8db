import { getCountries } from "libphonenumber-js/min";

/** An organization's country decides how phone numbers are read, so these are the ones with a numbering plan. */
export const COUNTRIES: readonly string[] = getCountries();
