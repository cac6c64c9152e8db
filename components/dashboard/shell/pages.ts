import {
  CalendarDays,
  CalendarSearch,
  ClipboardList,
  Contact,
  Globe,
  Mail,
  MapPin,
  Settings,
  Tag,
  Users,
  type LucideIcon,
} from "lucide-react";

export interface NavPage {
  page: string;
  label: string;
  icon: LucideIcon;
}

/** The sidebar, grouped by task. */
export const PAGE_GROUPS: NavPage[][] = [
  [
    { page: "calendar", label: "Calendar", icon: CalendarDays },
    { page: "bookings", label: "Bookings", icon: ClipboardList },
    { page: "customers", label: "Customers", icon: Contact },
    { page: "why-not", label: "Why not this time?", icon: CalendarSearch },
  ],
  [
    { page: "services", label: "Services", icon: Tag },
    { page: "resources", label: "Team and rooms", icon: Users },
    { page: "locations", label: "Locations", icon: MapPin },
    { page: "portals", label: "Portals", icon: Globe },
  ],
  [{ page: "messages", label: "Messages", icon: Mail }],
  [{ page: "settings", label: "Settings", icon: Settings }],
];
