import type { ReactNode } from "react";
import type { Control, FieldValues } from "react-hook-form";
import { useDashboard } from "@/components/dashboard/context";
import { TextField } from "@/components/ui/fields";
import type { MeetingType } from "@/lib/routing";

interface Meeting {
  videoUrl?: string | null;
  meetingPhone?: string | null;
  meetingAddress?: string | null;
}

/** What was typed for another way to meet is left behind. */
export function meetingValues(type: MeetingType, { videoUrl, meetingPhone, meetingAddress }: Meeting): Meeting {
  return {
    videoUrl: type === "ONLINE" ? videoUrl : undefined,
    meetingPhone: type === "TELEPHONE" ? meetingPhone : undefined,
    meetingAddress: type === "OFFSITE" ? meetingAddress : undefined,
  };
}

/** The link, number or address that the meeting type calls for. */
export function MeetingFields<Values extends Meeting>({
  type,
  ...props
}: {
  type: MeetingType;
  control: Control<Values, unknown, FieldValues>;
}): ReactNode {
  const field = { control: props.control as unknown as Control<Meeting>, optional: true, autoComplete: "off" };
  const hasTemplate = useDashboard().organization.videoUrlTemplate !== null;
  switch (type) {
    case "PHYSICAL":
      return null;
    case "ONLINE":
      return (
        <TextField
          {...field}
          name="videoUrl"
          label="Video link"
          type="url"
          hint={hasTemplate && "If empty, it gets one of its own."}
        />
      );
    case "TELEPHONE":
      return <TextField {...field} name="meetingPhone" label="Number to call" type="tel" />;
    case "OFFSITE":
      return <TextField {...field} name="meetingAddress" label="Address of the meeting" />;
  }
}
