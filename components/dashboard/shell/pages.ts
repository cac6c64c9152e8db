import { Database } from "lucide-react";
import {
  CalendarClock,
  CalendarDays,
  CalendarSearch,
  ChartColumn,
  ClipboardList,
  Contact,
  Globe,
  History,
  Hourglass,
  LifeBuoy,
  type LucideIcon,
  Mail,
  MapPin,
  ReceiptText,
  Rocket,
  Settings,
  Sun,
  Tag,
  UserCog,
  Users,
  UsersRound,
  Waypoints,
} from "lucide-react";
import type { Permission } from "@/lib/permissions";
import type { Access } from "@/lib/schemas/members";
import { isSetUp, type SetupProgress } from "@/lib/schemas/organizations";
import { IMPORT_NEEDS, ORGANIZATION_EXPORT_NEEDS } from "@/lib/transfers";

export interface NavPage {
  page: string;
  label: string;
  icon: LucideIcon;
}

const PAGE_GROUPS: NavPage[][] = [
  [{ page: "start", label: "Get started", icon: Rocket }],
  [
    { page: "today", label: "Today", icon: Sun },
    { page: "calendar", label: "Calendar", icon: CalendarDays },
    { page: "bookings", label: "Bookings", icon: ClipboardList },
    { page: "orders", label: "Orders", icon: ReceiptText },
    { page: "waitlist", label: "Waitlist", icon: Hourglass },
    { page: "customers", label: "Customers", icon: Contact },
    { page: "communities", label: "Communities", icon: UsersRound },
    { page: "why-not", label: "Why not this time?", icon: CalendarSearch },
  ],
  [
    { page: "services", label: "Services", icon: Tag },
    { page: "resources", label: "Team and rooms", icon: Users },
    { page: "locations", label: "Locations", icon: MapPin },
    { page: "routing", label: "Routing", icon: Waypoints },
    { page: "portals", label: "Portals", icon: Globe },
  ],
  [
    { page: "messages", label: "Messages", icon: Mail },
    { page: "crm", label: "CRM", icon: Database },
    { page: "reports", label: "Reports", icon: ChartColumn },
  ],
  [
    { page: "members", label: "Members", icon: UserCog },
    { page: "audit-log", label: "Audit log", icon: History },
    { page: "settings", label: "Settings", icon: Settings },
    { page: "help", label: "Help", icon: LifeBuoy },
  ],
];

/** What a page, and those under it, need beyond a membership. */
const NEEDS: Record<string, Permission> = {
  start: "organization:write",
  orders: "orders:read",
  waitlist: "waitlist:read",
  customers: "customers:read",
  communities: "customers:read",
  portals: "portals:read",
  "routing/customer-types": "customers:read",
  messages: "messages:read",
  "messages/campaigns": "campaigns:read",
  reports: "reports:read",
  crm: "crm:read",
  members: "members:manage",
  "audit-log": "audit:read",
  "customers/import": "customers:write",
  "locations/new": "organization:write",
  "settings/sign-in": "sign-in:manage",
};

/** These look at every location, so they are closed to a member who is limited to some. */
const NEEDS_EVERYWHERE: Record<string, Permission[]> = {
  "bookings/import": IMPORT_NEEDS.BOOKINGS,
  "settings/transfer": ORGANIZATION_EXPORT_NEEDS,
};

export function mayOpen({ permissions, resourceId, locationIds }: Access, page: string): boolean {
  const all = NEEDS_EVERYWHERE[page];
  if (all) return locationIds === null && all.every((need) => permissions.includes(need));
  const [section = "", part] = page.split("/");
  if (resourceId && (section === "settings" || section === "routing" || part === "new")) return false;
  const need = NEEDS[`${section}/${part}`] ?? NEEDS[section];
  return !need || permissions.includes(need);
}

/** The sidebar, grouped by task. A member who is tied to a resource gets its schedule in place of the team. */
export function pageGroups(access: Access, progress: SetupProgress): NavPage[][] {
  const own = { page: `resources/${access.resourceId}/availability`, label: "My schedule", icon: CalendarClock };
  const isShown = ({ page }: NavPage) => mayOpen(access, page) && (page !== "start" || !isSetUp(progress));
  return PAGE_GROUPS.map((group) =>
    group.filter(isShown).map((one) => (access.resourceId && one.page === "resources" ? own : one)),
  ).filter((group) => group.length > 0);
}
