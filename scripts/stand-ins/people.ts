// Invented people, and the claims that each kind of provider would give for them.

export const CLIENT = { clientId: "tidsrum-test", clientSecret: "not-a-real-secret" };
export const TENANT_ID = "0d3f5a7c-1b2e-4c6d-8e9f-a0b1c2d3e4f5";
export const ADVISORS_GROUP = "7a1c9e52-3b4d-4f60-9a8b-c7d6e5f40312";
export const ADMIN_APP_ROLE = "Tidsrum.Admin";

type Claims = Record<string, unknown>;

/** One kind of OpenID provider. */
export interface Shape {
  title: string;
  people: Record<string, { name: string; about: string }>;
  /** Beyond those of the protocol, which all kinds can have. */
  faults: Record<string, string>;
  /** The claims that each scope releases. */
  scopes: Record<string, string[]>;
  claimsOf(person: string, fault: string, use: string): Claims;
}

const CITIZENS: Record<string, { name: string; about: string; uuid: string; cpr?: string; hidden?: true }> = {
  karen: {
    name: "Karen Marie Testesen",
    about: "Has a CPR number",
    uuid: "5b1f0c1e-8a47-4d0b-9f3a-2c6d7e8f9a01",
    cpr: "0101909996",
  },
  ole: { name: "Ole Prøvesen", about: "Has no CPR number", uuid: "9c2e4d6f-1a3b-4c5d-8e7f-0a1b2c3d4e02" },
  hidden: {
    name: "Someone with name protection",
    about: "MitID gives no name",
    uuid: "3d4e5f60-7a8b-4c9d-8e0f-1a2b3c4d5e03",
    hidden: true,
  },
};

const NSIS = "https://data.gov.dk/concept/core/nsis/";

const BROKERS = {
  idura: {
    scope: "openid",
    cprScope: "ssn",
    uuid: "uuid",
    name: "name",
    cpr: "cprNumberIdentifier",
    level: "authenticationtype",
  },
  signaturgruppen: {
    scope: "mitid",
    cprScope: "ssn",
    uuid: "mitid.uuid",
    name: "mitid.identity_name",
    cpr: "dk.cpr",
    level: "loa",
  },
  signicat: { scope: "mitid-extra", cprScope: "nin", uuid: "mitid_uuid", name: "name", cpr: "nin", level: "mitid_loa" },
  oidc: { scope: "profile", cprScope: "ssn", uuid: "uuid", name: "name", cpr: "cpr", level: "loa" },
};

export type Broker = keyof typeof BROKERS;

export function isBroker(name: string): name is Broker {
  return Object.hasOwn(BROKERS, name);
}

export function mitidShape(broker: Broker): Shape {
  const names = BROKERS[broker];
  const levelOf = (level: string) =>
    ({ idura: `urn:grn:authn:dk:mitid:${level.toLowerCase()}`, signicat: level.toUpperCase() })[broker as string] ??
    NSIS + level;
  return {
    title: "Test MitID",
    people: CITIZENS,
    faults: { level: "Confirm only at level Low" },
    scopes: { [names.scope]: ["sub", names.uuid, names.name, names.level], [names.cprScope]: [names.cpr] },
    claimsOf(person, fault, use) {
      const { name, uuid, cpr, hidden } = CITIZENS[person] ?? {};
      const level = { [names.level]: levelOf(fault === "level" ? "Low" : "Substantial") };
      if (broker === "signaturgruppen" && use === "id_token") return level;
      const withheld = broker === "signaturgruppen" ? "NAVNE & ADRESSEBESKYTTET" : undefined;
      return { ...level, [names.uuid]: uuid, [names.name]: hidden ? withheld : name, [names.cpr]: cpr };
    },
  };
}

const EMPLOYEES: Record<string, { name: string; about: string } & Claims> = {
  adam: {
    name: "Adam Advisor",
    about: "In the group of advisors",
    oid: "a1000000-0000-4000-8000-000000000001",
    groups: [ADVISORS_GROUP],
  },
  mona: {
    name: "Mona Manager",
    about: `Has the app role ${ADMIN_APP_ROLE}`,
    oid: "a1000000-0000-4000-8000-000000000002",
    roles: [ADMIN_APP_ROLE],
  },
  emil: { name: "Emil Employee", about: "In no group", oid: "a1000000-0000-4000-8000-000000000003" },
  gitte: {
    name: "Gitte Groups",
    about: "An advisor in over 200 groups",
    oid: "a1000000-0000-4000-8000-000000000004",
    _claim_names: { groups: "graph" },
  },
};

export function entraShape(tenantId: string): Shape {
  return {
    title: "Test Microsoft Entra ID",
    people: EMPLOYEES,
    faults: { tenant: "Answer for another tenant" },
    scopes: { profile: ["name", "oid", "tid", "groups", "roles"], email: ["email"], "User.Read": [] },
    claimsOf: (person, fault) => ({
      ...EMPLOYEES[person],
      email: `${person}@example.com`,
      tid: fault === "tenant" ? "9188040d-6c67-4c5b-b112-36a304b66dad" : tenantId,
    }),
  };
}

export const PRIVATE_PEOPLE: Shape["people"] = {
  sara: { name: "Sara Sample", about: "sara@example.com" },
  owner: { name: "Ivan Impostor", about: "Claims to be owner@example.com" },
};

export const GOOGLE_SHAPE: Shape = {
  title: "Test Google",
  people: PRIVATE_PEOPLE,
  faults: {},
  scopes: { profile: ["name"], email: ["email", "email_verified"] },
  claimsOf: (person) => ({ name: PRIVATE_PEOPLE[person]?.name, email: `${person}@example.com`, email_verified: true }),
};
