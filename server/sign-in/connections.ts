import { isSlug } from "@/lib/schemas/fields";
import type { EntraSettings, MitidSettings, OwnMethod } from "@/lib/schemas/providers";
import { OUTSIDE_METHODS, type Gateway, type OutsideMethod } from "@/lib/sign-in";
import type { Prisma } from "@/prisma/generated/client";
import { stored } from "@/server/platform/columns";
import { config } from "@/server/platform/config";
import { db } from "@/server/platform/database";
import { unseal } from "@/server/platform/encryption";

type Settings = MitidSettings | EntraSettings | { method: "GOOGLE" | "FACEBOOK"; clientId: string };

/** All that is needed to talk to one provider. It never leaves the server. */
export type Connection = Settings & {
  id: string;
  clientSecret: string;
  /** Set where an organization configured it, and not the operator. */
  organization: { id: string; name: string; slug: string } | null;
};

export type ConnectionTo<Method extends OutsideMethod> = Connection & { method: Method };

const ID_PREFIXES: Record<OutsideMethod, string> = {
  MITID: "mitid",
  AZURE_AD: "entra",
  GOOGLE: "google",
  FACEBOOK: "facebook",
};

export function connectionId(method: OutsideMethod, organizationSlug?: string): string {
  return [ID_PREFIXES[method], organizationSlug].filter(Boolean).join("-");
}

export function secretPurpose(organizationId: string, method: string): string {
  return `provider secret ${organizationId} ${method}`;
}

/** Those that the operator set for everyone. */
export function installationConnections(): Connection[] {
  const settings = config();
  const client = (name: "MITID" | "ENTRA" | "GOOGLE" | "FACEBOOK") => ({
    clientId: settings[`${name}_CLIENT_ID`] ?? "",
    clientSecret: settings[`${name}_CLIENT_SECRET`] ?? "",
  });
  const all: (Settings & { clientSecret: string })[] = [
    { method: "MITID", broker: settings.MITID_BROKER, issuer: settings.MITID_ISSUER ?? "", ...client("MITID") },
    {
      method: "AZURE_AD",
      tenantId: settings.ENTRA_TENANT_ID ?? "",
      rules: [],
      onlyMatching: false,
      ...client("ENTRA"),
    },
    { method: "GOOGLE", ...client("GOOGLE") },
    { method: "FACEBOOK", ...client("FACEBOOK") },
  ];
  return all
    .filter(({ clientId }) => clientId)
    .map((one) => ({ ...one, id: connectionId(one.method), organization: null }));
}

export async function ownConnections(where: Prisma.SignInProviderWhereInput): Promise<ConnectionTo<OwnMethod>[]> {
  const rows = await db().signInProvider.findMany({
    where,
    include: { organization: { select: { id: true, name: true, slug: true } } },
    orderBy: [{ method: "asc" }, { organizationId: "asc" }],
  });
  return rows.map(({ method, organization, sealedSecret, ...row }) => {
    const settings = stored<MitidSettings | EntraSettings>(row.settings);
    const clientSecret = (unseal(secretPurpose(organization.id, method), sealedSecret) as string | undefined) ?? "";
    return { ...settings, id: connectionId(settings.method, organization.slug), clientSecret, organization };
  });
}

/** One for each method that can be used there: the organization's own, else the installation's. */
export async function connectionsAt(
  organization: { id: string } | { slug: string } | undefined,
): Promise<Connection[]> {
  const isNamed = organization && ("id" in organization || isSlug(organization.slug));
  const all = [...(isNamed ? await ownConnections({ organization }) : []), ...installationConnections()];
  return OUTSIDE_METHODS.flatMap((method) => all.find((one) => one.method === method) ?? []);
}

export async function findConnection(id: string): Promise<Connection | undefined> {
  const slug = /-(.+)/.exec(id)?.[1];
  return (await connectionsAt(slug ? { slug } : undefined)).find((connection) => connection.id === id);
}

export function gatewayOf({ id, method, organization }: Connection): Gateway {
  return { id, method, organizationName: organization?.name ?? null };
}
