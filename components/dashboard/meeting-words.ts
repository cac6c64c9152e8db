import type { Option } from "@/components/ui/inputs";
import { type MeetingType, meetingWord } from "@/lib/routing";
import { useDashboard } from "./context";

/** The meeting types in the organization's own words and order. */
export function useMeetingWords(): { options: Option<MeetingType>[]; wordFor: (type: MeetingType) => string } {
  const { meetingTypes } = useDashboard().organization;
  const wordFor = (type: MeetingType) => meetingWord(meetingTypes, type);
  return { options: meetingTypes.map(({ type }) => ({ value: type, label: wordFor(type) })), wordFor };
}
