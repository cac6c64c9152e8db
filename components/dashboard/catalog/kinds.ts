import { MapPin, Tag, Users } from "lucide-react";

/** How each part of the catalog is spoken of. The key is its page and its router. */
export const CATALOG = {
  locations: {
    title: "Locations",
    one: "location",
    icon: MapPin,
    about: "A location is a branch, with its own time zone and opening hours.",
  },
  resources: {
    title: "Team and rooms",
    one: "person or room",
    icon: Users,
    about: "Everyone and everything that can be busy: staff, rooms and equipment.",
  },
  services: {
    title: "Services",
    one: "service",
    icon: Tag,
    about: "A service is what customers book: a meeting, a treatment, a class or a desk.",
  },
};

export type CatalogKind = keyof typeof CATALOG;

export interface RecordFormProps<Row> {
  /** Missing for a new one. */
  record?: Row;
  onSaved: (record: Row) => void;
}
