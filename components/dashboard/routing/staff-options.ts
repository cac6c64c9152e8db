import { among, useDashboard } from "@/components/dashboard/context";
import type { Option } from "@/components/ui/inputs";
import { namesOf } from "@/lib/words";
/** All staff, each with their locations where there are several. Members come first, since a bank has hundreds. */
export function useStaffOptions(memberIds: string[] = []): Option[] {
  const { resources, locations } = useDashboard();
  const isMember = (id: string) => Number(memberIds.includes(id));
  return resources
    .filter(({ id, kind }) => kind === "STAFF" || isMember(id))
    .sort((a, b) => isMember(b.id) - isMember(a.id))
    .map(({ id, name, locationIds }) => ({
      value: id,
      label: name,
      hint: locations.length > 1 ? namesOf(among(locations, locationIds)) : undefined,
    }));
}
