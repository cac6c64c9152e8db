import { keepPreviousData, skipToken, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useQueries } from "@/components/api";
import { among, useDashboard } from "@/components/dashboard/context";
import { Dialog } from "@/components/ui/dialog";
import { FieldRow, Labelled } from "@/components/ui/field";
import { DateInput, optionsOf, Select, TimeInput } from "@/components/ui/inputs";
import { KeywordsInput } from "@/components/ui/lines-input";
import { Notice } from "@/components/ui/notice";
import { NumberInput } from "@/components/ui/number-inputs";
import { Loaded } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import { addDays } from "@/lib/time/days";
import { instantOf, localDate } from "@/lib/time/zones";
import { isDate } from "@/lib/url-parsers";
import { countOf } from "@/lib/words";

export function FreeRoomsDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { locations: all, resources, now } = useDashboard();
  const locations = among(
    all,
    resources.flatMap(({ kind, locationIds }) => (kind === "ROOM" ? locationIds : [])),
  );
  const [locationId, setLocationId] = useState<string | null>(null);
  const location = locations.find(({ id }) => id === locationId) ?? locations[0];
  const timeZone = location?.timeZone ?? "UTC";
  const [date, setDate] = useState<string | null>(localDate(now, timeZone));
  const [[from, until], setTimes] = useState(["10:00", "11:00"]);
  const [size, setSize] = useState<number | null>(null);
  const [features, setFeatures] = useState<string[]>([]);
  const span = date &&
    isDate(date) &&
    from &&
    until && {
      startsAt: instantOf(date, from, timeZone),
      endsAt: instantOf(until <= from ? addDays(date, 1) : date, until, timeZone),
    };
  const input = location && span ? { id: location.id, ...span, size: size || undefined, features } : skipToken;
  const query = useQuery(
    useQueries().availability.freeRooms.queryOptions(input, { placeholderData: keepPreviousData }),
  );
  return (
    <Dialog place="right" title="Free rooms" lead="The smallest first." onClose={onClose}>
      <FieldRow tight>
        <Labelled label="Location">
          {(wiring) => (
            <Select {...wiring} options={optionsOf(locations)} value={location?.id} onChange={setLocationId} />
          )}
        </Labelled>
        <Labelled label="Date">{(wiring) => <DateInput {...wiring} value={date} onChange={setDate} />}</Labelled>
        <Labelled label="From">
          {(wiring) => <TimeInput {...wiring} value={from} onChange={(time) => setTimes([time, until])} />}
        </Labelled>
        <Labelled label="Until">
          {(wiring) => <TimeInput {...wiring} value={until} onChange={(time) => setTimes([from, time])} />}
        </Labelled>
        <Labelled label="People">
          {(wiring) => <NumberInput {...wiring} placeholder="1" value={size} onChange={setSize} />}
        </Labelled>
        <Labelled label="Features">
          {(wiring) => <KeywordsInput {...wiring} placeholder="Any" value={features} onChange={setFeatures} />}
        </Labelled>
      </FieldRow>
      {span && (
        <Loaded query={query} rows={2}>
          {(rooms) =>
            rooms.length === 0 ? (
              <Notice>No such room is free then.</Notice>
            ) : (
              <ul aria-label="Free rooms" className="divide-y rounded-box border">
                {rooms.map(({ id, name, size, features }) => (
                  <li key={id} className="px-3 py-2 font-medium">
                    {name}
                    <Aside>
                      {[size && countOf(size, "person", "people"), ...features].filter(Boolean).join(" · ")}
                    </Aside>
                  </li>
                ))}
              </ul>
            )
          }
        </Loaded>
      )}
    </Dialog>
  );
}
