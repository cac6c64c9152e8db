import ICAL from "ical.js";

/** What a calendar program makes of a file with one event. */
export function readCalendar(text: string) {
  const calendar = new ICAL.Component(ICAL.parse(text));
  const component = calendar.getFirstSubcomponent("vevent")!;
  const { uid, sequence, summary, description, location, startDate, endDate } = new ICAL.Event(component);
  const people = (role: string) =>
    component.getAllProperties(role).map((one) => ({
      name: one.getParameter("cn"),
      address: String(one.getFirstValue()).replace(/^mailto:/i, ""),
    }));
  return {
    ...{ uid, sequence, summary, description, location },
    method: calendar.getFirstPropertyValue("method"),
    status: component.getFirstPropertyValue("status"),
    startsAt: startDate.toJSDate().toISOString(),
    endsAt: endDate.toJSDate().toISOString(),
    organizers: people("organizer"),
    attendees: people("attendee"),
  };
}
