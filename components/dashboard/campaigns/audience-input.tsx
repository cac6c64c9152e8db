import { useQuery } from "@tanstack/react-query";
import type { ComponentProps, ReactNode } from "react";
import { useQueries } from "@/components/api";
import { useDashboard } from "@/components/dashboard/context";
import { AnswerFilter } from "@/components/dashboard/fields/answer-filter";
import { fieldOf, type FieldOf } from "@/components/ui/binding";
import { Ticks } from "@/components/ui/choice-inputs";
import { FieldRow, Labelled } from "@/components/ui/field";
import { DateInput, type InputProps, optionsOf, Select, TextInput, Tick } from "@/components/ui/inputs";
import { Segments } from "@/components/ui/tabs";
import { BOOKING_STATUSES, type BookingStatus, STATUS_LABELS, UNLISTED_STATUSES } from "@/lib/booking-status";
import { joinFields } from "@/lib/custom-fields";
import { LIMITS } from "@/lib/limits";
import type { BookingFilters } from "@/lib/schemas/bookings";
import type { Audience } from "@/lib/schemas/campaigns";
import type { CustomerFilters } from "@/lib/schemas/customers";

const SOURCES = [
  { value: "customers", label: "Customers" },
  { value: "bookings", label: "Bookings" },
] as const;

const STANDING: BookingStatus[] = ["CONFIRMED", "CHECKED_IN", "COMPLETED"];
const STATUSES = BOOKING_STATUSES.filter((status) => !UNLISTED_STATUSES.includes(status));

export const ALL_CUSTOMERS: Audience = { customers: {} };
export const COMING_BOOKINGS: Audience = { bookings: { status: STANDING }, days: { from: 1, to: 7 } };

interface OneOfProps extends InputProps<string[] | undefined> {
  label: string;
  things: { id: string; name: string }[];
}

function OneOf({ label, things, value, onChange }: OneOfProps): ReactNode {
  if (things.length === 0 && !value) return null;
  return (
    <Labelled label={label} hint={value && value.length > 1 && `And ${value.length - 1} more.`}>
      {(wiring) => (
        <Select
          {...wiring}
          none="Any"
          options={optionsOf(things)}
          value={value?.[0]}
          onChange={(id) => onChange(id ? [id] : undefined)}
        />
      )}
    </Labelled>
  );
}

function Search({ value, onChange, hint }: InputProps<string | undefined> & { hint: string }): ReactNode {
  return (
    <Labelled label="Search" hint={hint}>
      {(wiring) => <TextInput {...wiring} value={value} onChange={(text) => onChange(text || undefined)} />}
    </Labelled>
  );
}

function CustomerFilterInputs({ value, onChange }: InputProps<CustomerFilters>): ReactNode {
  const { communities, customerTypes, organization } = useDashboard();
  const change = (changes: CustomerFilters) => onChange({ ...value, ...changes });
  return (
    <>
      <FieldRow>
        <OneOf
          label="Community"
          things={communities}
          value={value.communityId}
          onChange={(communityId) => change({ communityId })}
        />
        <OneOf
          label="Customer type"
          things={customerTypes}
          value={value.customerTypeId}
          onChange={(customerTypeId) => change({ customerTypeId })}
        />
        <Search
          hint={`The ${LIMITS.customerMatches} best matches at most.`}
          value={value.search}
          onChange={(search) => change({ search })}
        />
      </FieldRow>
      <div className="flex flex-wrap gap-2 empty:hidden">
        <AnswerFilter
          fields={organization.customerFields}
          value={value.answer ?? null}
          onChange={(answer) => change({ answer: answer ?? undefined })}
        />
      </div>
    </>
  );
}

function BookingFilterInputs({ value: { bookings = {}, days }, onChange }: InputProps<Audience>): ReactNode {
  const { locations, services, resources } = useDashboard();
  const portals = useQuery(useQueries().portals.list.queryOptions({ limit: LIMITS.pageSize.max })).data?.items ?? [];
  const change = (changes: BookingFilters) => onChange({ bookings: { ...bookings, ...changes }, days });
  const lists = [
    ["locationId", "Location", locations],
    ["serviceId", "Service", services],
    ["resourceId", "With", resources],
    ["portalId", "Portal", portals],
  ] as const;
  return (
    <>
      <Tick
        label="Count the days from each sending"
        hint="1 is tomorrow, 0 today and -1 yesterday."
        value={Boolean(days)}
        onChange={(on) =>
          onChange({
            bookings: { ...bookings, dateFrom: undefined, dateTo: undefined },
            days: on ? COMING_BOOKINGS.days : undefined,
          })
        }
      />
      <FieldRow tight>
        {(
          [
            ["from", "dateFrom", "First day"],
            ["to", "dateTo", "Last day"],
          ] as const
        ).map(([end, date, label]) => (
          <Labelled key={end} label={label}>
            {(wiring) =>
              days ? (
                <TextInput
                  {...wiring}
                  type="number"
                  value={Number.isNaN(days[end]) ? "" : String(days[end])}
                  onChange={(day) => onChange({ bookings, days: { ...days, [end]: parseInt(day) } })}
                />
              ) : (
                <DateInput
                  {...wiring}
                  value={bookings[date]}
                  onChange={(day) => change({ [date]: day ?? undefined })}
                />
              )
            }
          </Labelled>
        ))}
        {lists.map(([name, label, things]) => (
          <OneOf
            key={name}
            label={label}
            things={things}
            value={bookings[name]}
            onChange={(ids) => change({ [name]: ids })}
          />
        ))}
      </FieldRow>
      <Labelled group label="Status" hint="With none ticked, any.">
        {() => (
          <Ticks
            options={STATUSES.map((value) => ({ value, label: STATUS_LABELS[value] }))}
            value={bookings.status}
            onChange={(status) => change({ status: status.length > 0 ? (status as BookingStatus[]) : undefined })}
          />
        )}
      </Labelled>
      <div className="flex flex-wrap gap-2 empty:hidden">
        <AnswerFilter
          fields={joinFields([...services, ...portals].map(({ fields }) => fields))}
          value={bookings.answer ?? null}
          onChange={(answer) => change({ answer: answer ?? undefined })}
        />
      </div>
    </>
  );
}

function AudienceInput({ value, onChange, onlyBookings }: InputProps<Audience> & { onlyBookings: boolean }): ReactNode {
  return (
    <div className="space-y-4">
      {!onlyBookings && (
        <Segments
          label="Chosen among"
          options={SOURCES}
          value={value.bookings ? "bookings" : "customers"}
          onChange={(source) => onChange(source === "bookings" ? COMING_BOOKINGS : ALL_CUSTOMERS)}
        />
      )}
      {value.customers ? (
        <CustomerFilterInputs value={value.customers} onChange={(customers) => onChange({ customers })} />
      ) : (
        <BookingFilterInputs value={value} onChange={onChange} />
      )}
    </div>
  );
}

export const AudienceField: FieldOf<ComponentProps<typeof AudienceInput>> = fieldOf(AudienceInput, { group: true });
