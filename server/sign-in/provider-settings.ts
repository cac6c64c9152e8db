import type { EntraSettings, MitidSettings, OwnMethod, ProviderInput } from "@/lib/schemas/providers";
import type { AuthenticationType } from "@/lib/sign-in";
import { audit } from "@/server/auth/audit";
import { tenant, type Scope } from "@/server/auth/scope";
import { db, type Database } from "@/server/platform/database";
import { seal } from "@/server/platform/encryption";
import { AppError, invalid, notFound } from "@/server/platform/errors";
import { canSendMail } from "@/server/platform/mail";
import { outboundProblem } from "@/server/platform/outbound";
import { transaction } from "@/server/platform/transaction";
import { absoluteUrl } from "@/server/platform/urls";
import { connectionId, connectionsAt, installationConnections, ownConnections, secretPurpose } from "./connections";

export interface ProviderSetup<Settings> {
  gatewayId: string;
  redirectUrl: string;
  /** Without the secret, which is never sent back. */
  settings: Settings | null;
  /** Whether the operator's provider serves while the organization has none. */
  hasFallback: boolean;
}

export interface ProviderSetups {
  MITID: ProviderSetup<MitidSettings>;
  AZURE_AD: ProviderSetup<EntraSettings>;
}

export async function providerSetups(scope: Scope): Promise<ProviderSetups> {
  const { slug } = await db().organization.findUniqueOrThrow({ where: { id: scope.organizationId } });
  const own = (await ownConnections(tenant(scope))).map(({ id, organization, clientSecret, ...settings }) => settings);
  const setup = (method: OwnMethod) => ({
    gatewayId: connectionId(method, slug),
    redirectUrl: absoluteUrl(`/api/auth/callback/${connectionId(method, slug)}`),
    hasFallback: installationConnections().some((one) => one.method === method),
  });
  return {
    MITID: { ...setup("MITID"), settings: own.find((one): one is MitidSettings => one.method === "MITID") ?? null },
    AZURE_AD: {
      ...setup("AZURE_AD"),
      settings: own.find((one): one is EntraSettings => one.method === "AZURE_AD") ?? null,
    },
  };
}

/** What a portal of this organization can require and have work. */
export async function workingTypes(scope: Scope): Promise<AuthenticationType[]> {
  const outside = (await connectionsAt({ id: scope.organizationId })).map(({ method }) => method);
  return ["NONE", ...(canSendMail() ? (["EMAIL"] as const) : []), ...outside];
}

async function checkSettings(scope: Scope, settings: MitidSettings | EntraSettings): Promise<void> {
  if (settings.method === "MITID") {
    const problem = outboundProblem(new URL(settings.issuer));
    if (problem) throw invalid("issuer", problem);
    return;
  }
  const types = await db().customerType.findMany({ where: tenant(scope), select: { id: true } });
  const stranger = settings.rules.findIndex(({ customerTypeId: id }) => id && !types.some((type) => type.id === id));
  if (stranger >= 0) throw notFound("CUSTOMER_TYPE_NOT_FOUND", `rules.${stranger}.customerTypeId`);
}

/** Sessions rest on the settings that they began under. */
async function endProviderSessions(
  tx: Database,
  scope: Scope,
  method: OwnMethod,
  sparedUserId?: string,
): Promise<void> {
  await tx.session.deleteMany({ where: { identity: tenant(scope), method, userId: { not: sparedUserId } } });
}

async function isOwnersOnlyWayIn(scope: Scope): Promise<boolean> {
  const user = { OR: [{ email: { not: null } }, { identities: { some: { organizationId: null } } }] };
  return (await db().membership.count({ where: { ...tenant(scope), role: "OWNER", user } })) === 0;
}

const whereSecretGoes = (settings: MitidSettings | EntraSettings) =>
  "issuer" in settings ? settings.issuer : settings.tenantId;

export async function saveProvider(scope: Scope, { clientSecret: given, ...settings }: ProviderInput): Promise<void> {
  const { method } = settings;
  await checkSettings(scope, settings);
  const [current] = await ownConnections({ ...tenant(scope), method });
  // A stored secret is never sent to a new address, which would be a way to read it.
  const secret =
    given ?? (current && whereSecretGoes(current) === whereSecretGoes(settings) ? current.clientSecret : "");
  if (!secret) throw invalid("clientSecret", "Required.");
  const data = { settings, sealedSecret: seal(secretPurpose(scope.organizationId, method), secret) };
  const key = { ...tenant(scope), method };
  await transaction(async (tx) => {
    await tx.signInProvider.upsert({
      where: { organizationId_method: key },
      create: { ...key, ...data },
      update: data,
    });
    // The owner stays signed in, to mend a mistake that would otherwise lock them out.
    await endProviderSessions(tx, scope, method, scope.actor.type === "MEMBER" ? scope.actor.id : undefined);
    await audit(tx, scope, "sign_in_provider.saved", { method });
  });
}

/** Identities stay, so that people find their logins again when the provider is set up anew. */
export async function removeProvider(scope: Scope, method: OwnMethod): Promise<void> {
  if (method === "AZURE_AD" && (await isOwnersOnlyWayIn(scope))) {
    throw new AppError("LAST_WAY_IN", { message: "No owner has another way to sign in. Invite one who does first." });
  }
  return transaction(async (tx) => {
    if ((await tx.signInProvider.deleteMany({ where: { ...tenant(scope), method } })).count === 0) return;
    await endProviderSessions(tx, scope, method);
    await audit(tx, scope, "sign_in_provider.removed", { method });
  });
}
