import { useQueryState } from "nuqs";

/** The booking whose panel is open. It can be, on any page of the dashboard. */
export function useOpenBooking(): [id: string | null, open: (id: string | null) => void] {
  const [id, setId] = useQueryState("booking");
  return [id, (next) => void setId(next)];
}
