-- Whenever a record's answer changes, so does its updated_at, whichever table or statement the change comes from.

-- Later than the stamp that is there, whichever clock wrote that.
CREATE FUNCTION "stamp_after"(earlier timestamptz) RETURNS timestamptz LANGUAGE sql AS $$
  SELECT greatest(date_trunc('milliseconds', clock_timestamp()), earlier + interval '1 millisecond')
$$;

-- For a change to the row itself that brings no later stamp. Its arguments are the columns that no answer shows.
CREATE FUNCTION "advance_updated_at"() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  ignored text[] := array_append(TG_ARGV, 'updated_at');
BEGIN
  -- A write of the stamp alone is a touch, unless it sets the stamp back to before the record was made.
  IF to_jsonb(NEW) - ignored <> to_jsonb(OLD) - ignored
    OR to_jsonb(NEW) - 'updated_at' = to_jsonb(OLD) - 'updated_at' AND NEW."updated_at" >= NEW."created_at" THEN
    NEW."updated_at" := stamp_after(OLD."updated_at");
  END IF;
  RETURN NEW;
END $$;

DO $$
DECLARE
  name text;
BEGIN
  FOR name IN SELECT table_name FROM information_schema.columns WHERE table_schema = current_schema() AND column_name = 'updated_at' LOOP
    EXECUTE format(
      'CREATE TRIGGER "advance_updated_at" BEFORE UPDATE ON %I FOR EACH ROW WHEN (NEW.updated_at <= OLD.updated_at)
       EXECUTE FUNCTION advance_updated_at(%s)',
      name,
      CASE name
        WHEN 'bookings' THEN 'hold_token_hash'
        WHEN 'orders' THEN 'cart_hash'
        WHEN 'calendar_connections' THEN 'leased_until, next_sync_at, cursors'
      END
    );
  END LOOP;
END $$;

-- Such a row has its stamp already, and may be in the answer with it. The writer of a row that can be seen is in progress
-- only if it is this transaction, or a savepoint in it.
CREATE FUNCTION "is_own_write"(writer xid) RETURNS boolean LANGUAGE sql AS $$
  SELECT CASE WHEN pg_current_xact_id_if_assigned() IS NOT NULL AND age(writer) BETWEEN -1000000 AND 0
    THEN pg_xact_status((pg_current_xact_id()::text::bigint - age(writer))::text::xid8) IS NOT DISTINCT FROM 'in progress'
    ELSE false END
$$;

-- Stamps the first thousand that nobody has locked, and leaves the rest to jobs. It never waits, so it cannot deadlock.
CREATE FUNCTION "touch_records"(target text, ids uuid[]) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  at_once CONSTANT int := 1000;
  owner uuid;
  stale uuid[];
  locked uuid[];
BEGIN
  EXECUTE format('SELECT array_agg(id), min(organization_id::text) FROM %I WHERE id = ANY ($1) AND NOT is_own_write(xmin)', target)
    INTO stale, owner USING ids[:at_once];
  IF stale IS NOT NULL THEN
    EXECUTE format(
      'WITH touched AS (
         UPDATE %1$I SET updated_at = stamp_after(updated_at)
         WHERE id IN (SELECT id FROM %1$I WHERE id = ANY ($1) FOR NO KEY UPDATE SKIP LOCKED) RETURNING id
       ) SELECT array_agg(id) FROM (SELECT unnest($1) AS id EXCEPT TABLE touched) AS skipped', target)
      INTO locked USING stale;
  END IF;
  IF locked IS NOT NULL THEN
    PERFORM graphile_worker.add_job('touch-records', json_build_object('table', target, 'ids', locked),
      queue_name := concat('touch-records:', owner), run_at := clock_timestamp() + interval '1 second');
  END IF;
  FOR place IN at_once + 1 .. cardinality(ids) BY at_once LOOP
    PERFORM graphile_worker.add_job('touch-records', json_build_object('table', target, 'ids', ids[place:place + at_once - 1]),
      queue_name := concat('touch-records:', owner));
  END LOOP;
END $$;

-- Its arguments are a table, and a query for the ids of its records that show the changed row, which is $1.
CREATE FUNCTION "touch_dependents"() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  ids uuid[];
BEGIN
  EXECUTE format('SELECT array_agg(id) FROM ((%s) UNION (%s)) AS found (id) WHERE id IS NOT NULL', TG_ARGV[1], replace(TG_ARGV[1], '$1', '$2'))
    INTO ids USING coalesce(NEW, OLD), coalesce(OLD, NEW);
  IF ids IS NOT NULL THEN
    PERFORM touch_records(TG_ARGV[0], ids);
  END IF;
  RETURN NULL;
END $$;

-- Declares that the answers of `target` show rows of `source`: these columns of them, or all if null, and with `rows_too`
-- whether they exist. The triggers run at commit, when the transaction has all the locks that it will wait for.
CREATE PROCEDURE "declare_shown"(target text, source text, columns text[], rows_too boolean, query text) LANGUAGE plpgsql AS $$
DECLARE
  template CONSTANT text := 'CREATE CONSTRAINT TRIGGER %I AFTER %s ON %I DEFERRABLE INITIALLY DEFERRED FOR EACH ROW %s
    EXECUTE FUNCTION touch_dependents(%L, %L)';
BEGIN
  IF rows_too THEN
    EXECUTE format(template, 'touch_' || target || '_for_rows', 'INSERT OR DELETE', source, '', target, query);
  END IF;
  IF columns IS NULL THEN
    EXECUTE format(template, 'touch_' || target || '_for_changes', 'UPDATE', source, 'WHEN (OLD IS DISTINCT FROM NEW)', target, query);
  ELSIF cardinality(columns) > 0 THEN
    EXECUTE format(template, 'touch_' || target || '_for_changes', 'UPDATE', source,
      format('WHEN (ROW(OLD.%s) IS DISTINCT FROM ROW(NEW.%s))', array_to_string(columns, ', OLD.'), array_to_string(columns, ', NEW.')),
      target, query);
  END IF;
END $$;

CALL declare_shown('bookings', 'order_items', NULL, true, 'SELECT ($1).booking_id');
CALL declare_shown('bookings', 'orders', '{token,customer_id}', false, 'SELECT booking_id FROM order_items WHERE order_id = ($1).id');
CALL declare_shown('bookings', 'appointments', '{meeting_type,video_url}', false, 'SELECT id FROM bookings WHERE appointment_id = ($1).id');
CALL declare_shown('bookings', 'customers', '{email,phone}', false, 'SELECT id FROM bookings WHERE customer_id = ($1).id');
CALL declare_shown('bookings', 'users', '{name,email}', false, 'SELECT id FROM bookings WHERE partner_id = ($1).id');
CALL declare_shown('bookings', 'locations', '{name,address,time_zone}', false,
  'SELECT id FROM bookings WHERE organization_id = ($1).organization_id AND location_id = ($1).id');
CALL declare_shown('bookings', 'resources', '{name,kind}', false,
  'SELECT id FROM bookings JOIN claims USING (appointment_id) WHERE resource_id = ($1).id');

CALL declare_shown('orders', 'order_items', NULL, true, 'SELECT ($1).order_id');
CALL declare_shown('orders', 'payments', '{type,tender,status,amount,error}', true, 'SELECT ($1).order_id');
CALL declare_shown('orders', 'documents', '{content}', true, 'SELECT ($1).order_id');
CALL declare_shown('orders', 'bookings', '{status,expires_at,starts_at,customer_id,first_name,last_name,customer_time_zone,location_id}', false,
  'SELECT order_id FROM order_items WHERE booking_id = ($1).id');
CALL declare_shown('orders', 'locations', '{time_zone}', false,
  'SELECT order_id FROM order_items JOIN bookings ON id = booking_id WHERE bookings.organization_id = ($1).organization_id AND location_id = ($1).id');

CALL declare_shown('passes', 'order_items', '{pass_id}', true, 'SELECT ($1).pass_id');
CALL declare_shown('passes', 'bookings', '{status}', false, 'SELECT pass_id FROM order_items WHERE booking_id = ($1).id');
CALL declare_shown('passes', 'customers', '{first_name,last_name}', false, 'SELECT id FROM passes WHERE customer_id = ($1).id');

CALL declare_shown('vouchers', 'orders', '{voucher_id}', true, 'SELECT ($1).voucher_id');
CALL declare_shown('vouchers', 'bookings', '{status}', false,
  'SELECT voucher_id FROM orders JOIN order_items ON id = order_id WHERE booking_id = ($1).id');

CALL declare_shown('waitlist_entries', 'customers', '{first_name,last_name,email,phone}', false,
  'SELECT id FROM waitlist_entries WHERE customer_id = ($1).id');
CALL declare_shown('waitlist_entries', 'locations', '{name,time_zone}', false,
  'SELECT id FROM waitlist_entries WHERE organization_id = ($1).organization_id AND location_id = ($1).id');
CALL declare_shown('waitlist_entries', 'services', '{name}', false,
  'SELECT id FROM waitlist_entries WHERE organization_id = ($1).organization_id AND service_id = ($1).id');
CALL declare_shown('waitlist_entries', 'resources', '{name}', false,
  'SELECT id FROM waitlist_entries WHERE organization_id = ($1).organization_id AND resource_id = ($1).id');
-- The position of those behind it.
CALL declare_shown('waitlist_entries', 'waitlist_entries', '{status}', true,
  'SELECT id FROM waitlist_entries WHERE status = ''WAITING'' AND organization_id = ($1).organization_id AND serial > ($1).serial
   AND service_id = ($1).service_id AND location_id = ($1).location_id AND starts_at < ($1).ends_at AND ends_at > ($1).starts_at');

CALL declare_shown('customers', 'customer_identifiers', '{customer_id,type,code}', true, 'SELECT ($1).customer_id');
CALL declare_shown('customers', 'community_members', '{}', true, 'SELECT ($1).customer_id');
CALL declare_shown('communities', 'community_members', '{}', true, 'SELECT ($1).community_id');
CALL declare_shown('communities', 'service_communities', '{}', true, 'SELECT ($1).community_id');

CALL declare_shown('services', 'service_communities', '{}', true, 'SELECT ($1).service_id');
CALL declare_shown('services', 'service_locations', NULL, true, 'SELECT ($1).service_id');
CALL declare_shown('services', 'service_resources', NULL, true, 'SELECT ($1).service_id');
CALL declare_shown('resources', 'resource_locations', '{}', true, 'SELECT ($1).resource_id');
CALL declare_shown('competence_groups', 'competence_group_members', '{}', true, 'SELECT ($1).group_id');
CALL declare_shown('service_groups', 'service_group_members', '{is_direct}', true, 'SELECT ($1).group_id');
CALL declare_shown('service_groups', 'resources', '{archived_at}', false, 'SELECT group_id FROM service_group_members WHERE resource_id = ($1).id');

CALL declare_shown('labels', 'portals', '{label_ids}', true, 'SELECT unnest(($1).label_ids)');
CALL declare_shown('labels', 'competence_groups', '{label_ids}', true, 'SELECT unnest(($1).label_ids)');
CALL declare_shown('labels', 'service_groups', '{label_ids}', true, 'SELECT unnest(($1).label_ids)');
CALL declare_shown('labels', 'services', '{label_ids}', true, 'SELECT unnest(($1).label_ids)');
CALL declare_shown('labels', 'resources', '{label_ids}', true, 'SELECT unnest(($1).label_ids)');

CALL declare_shown('portals', 'legal_documents', '{portal_id,position}', true, 'SELECT ($1).portal_id');
CALL declare_shown('portals', 'organizations', '{slug}', false, 'SELECT id FROM portals WHERE organization_id = ($1).id');
CALL declare_shown('calendar_connections', 'organizations', '{slug}', false, 'SELECT id FROM calendar_connections WHERE organization_id = ($1).id');
CALL declare_shown('crm_runs', 'entity_patterns', '{name}', false,
  'SELECT id FROM crm_runs WHERE organization_id = ($1).organization_id AND pattern_id = ($1).id');

CALL declare_shown('campaign_templates', 'attachments', '{}', true, 'SELECT ($1).template_id');
CALL declare_shown('campaigns', 'attachments', '{}', true, 'SELECT ($1).campaign_id');
CALL declare_shown('campaigns', 'messages', '{status,campaign_run}', true, 'SELECT ($1).campaign_id');
CALL declare_shown('campaigns', 'organizations', '{time_zone}', false, 'SELECT id FROM campaigns WHERE organization_id = ($1).id');
-- An organization without a zone has its first location's.
CALL declare_shown('campaigns', 'locations', '{time_zone,archived_at}', true,
  'SELECT campaigns.id FROM campaigns JOIN organizations ON organizations.id = organization_id
   WHERE organization_id = ($1).organization_id AND organizations.time_zone IS NULL');
