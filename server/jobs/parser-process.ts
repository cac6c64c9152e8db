// The program that `runParser` starts, with the one list of parsers. It has no database and no settings.
import { calendarParser } from "@/server/calendars/icalendar/parser";
import { serveParsers } from "@/server/platform/parsing/serve-parsers";
import { organizationFileParser } from "@/server/transfers/organization/read-file";
import { tableParser } from "@/server/transfers/tables/table-parser";

serveParsers([calendarParser, tableParser, organizationFileParser]);
