export const MEETING_TYPES = ["PHYSICAL", "ONLINE", "TELEPHONE", "OFFSITE"] as const;
export type MeetingType = (typeof MEETING_TYPES)[number];

/** Those that are not held at a location. */
export const REMOTE_TYPES: MeetingType[] = ["ONLINE", "TELEPHONE", "OFFSITE"];

/** Where an advisor can come from: named by the customer, from their branch, or from a service group. */
export const POOLS = ["EXPLICIT", "LOCAL", "SERVICE_GROUP"] as const;
export type Pool = (typeof POOLS)[number];

export const MEETING_WORDS: Record<MeetingType, string> = {
  PHYSICAL: "In person",
  ONLINE: "Online",
  TELEPHONE: "By phone",
  OFFSITE: "At the customer’s",
};

export interface MeetingLabel {
  type: MeetingType;
  /** Null for the built-in word, in the reader's language. */
  label: string | null;
}

/** All four, with those that the organization has listed first. */
export function allMeetingLabels(listed: readonly { type: MeetingType; label?: string | null }[]): MeetingLabel[] {
  const types = new Set([...listed.map(({ type }) => type), ...MEETING_TYPES]);
  return [...types].map((type) => ({ type, label: listed.find((one) => one.type === type)?.label ?? null }));
}

export function meetingWord(
  labels: readonly MeetingLabel[],
  type: MeetingType,
  usual: Record<MeetingType, string> = MEETING_WORDS,
): string {
  return labels.find((one) => one.type === type)?.label ?? usual[type];
}

/** Those that all of the services allow, in the organization's order. */
export function commonMeetingTypes(
  labels: readonly MeetingLabel[],
  services: readonly { meetingTypes: MeetingType[] }[],
): MeetingType[] {
  return labels
    .map(({ type }) => type)
    .filter((type) => services.every(({ meetingTypes }) => meetingTypes.includes(type)));
}

/** For the lists in which empty means all. */
export function allows(ids: readonly string[], id: string | null | undefined): boolean {
  return ids.length === 0 || ids.some((one) => one === id);
}

export interface TypeRules {
  id: string;
  name: string;
  isDefault: boolean;
  serviceIds: string[];
  maxDurationMinutes: number | null;
}

/** Without a default everything is open to all, and no type can add to that. */
function grantsMore(type: TypeRules, types: readonly TypeRules[]): boolean {
  const usual = types.find(({ isDefault }) => isDefault);
  if (!usual) return false;
  const seesMore =
    usual.serviceIds.length > 0 &&
    (type.serviceIds.length === 0 || !type.serviceIds.every((id) => usual.serviceIds.includes(id)));
  return seesMore || (type.maxDurationMinutes ?? Infinity) > (usual.maxDurationMinutes ?? Infinity);
}

/** The types that a portal's visitor can book as. One simply applies, and several are a question. */
export function typesOpenTo<Type extends TypeRules>(
  types: readonly Type[],
  listedIds: readonly string[],
  ownId?: string | null,
): Type[] {
  const listed = listedIds.flatMap((id) => types.filter((type) => type.id === id));
  const options = [
    listed.length === 1 ? listed : [],
    types.filter(({ id }) => id === ownId),
    listed.filter((type) => !grantsMore(type, types)),
    types.filter(({ isDefault }) => isDefault),
  ];
  return options.find((open) => open.length > 0) ?? [];
}

/** One competence group's say in who is qualified for a service. */
export interface Competence {
  groupId: string;
  /** Empty for all. */
  customerTypeIds: string[];
}

/** Where the customer has no type, there is nothing to be unqualified for. */
export function grantFor(grants: readonly Competence[], customerTypeId: string | null): Competence | undefined {
  return grants.find(({ customerTypeIds }) => !customerTypeId || allows(customerTypeIds, customerTypeId));
}

/** Skills and features are the merchant's own words, so their case is no difference. */
export function hasAll(held: readonly string[], wanted: readonly string[]): boolean {
  return wanted.every((word) => held.some((one) => one.toLowerCase() === word.toLowerCase()));
}
