-- Addresses are compared with their domain in Unicode (lib/email.ts), so those stored in punycode are rewritten.

-- The decoding of RFC 3492. A label that is no punycode stays as it is.
CREATE FUNCTION unicode_label(label text) RETURNS text LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
  parts text[] := regexp_match(label, '^xn--(?:(.*)-)?([a-z0-9]+)$');
  decoded text := coalesce(parts[1], '');
  digits text := parts[2];
  code int := 128;
  bias int := 72;
  place int := 0;
  delta int;
  weight int;
  step int;
  digit int;
  threshold int;
BEGIN
  IF parts IS NULL THEN RETURN label; END IF;
  WHILE digits <> '' LOOP
    delta := 0;
    weight := 1;
    step := 36;
    LOOP
      IF digits = '' THEN RETURN label; END IF;
      digit := strpos('abcdefghijklmnopqrstuvwxyz0123456789', left(digits, 1)) - 1;
      digits := substr(digits, 2);
      delta := delta + digit * weight;
      threshold := least(26, greatest(1, step - bias));
      EXIT WHEN digit < threshold;
      weight := weight * (36 - threshold);
      step := step + 36;
    END LOOP;
    code := code + (place + delta) / (length(decoded) + 1);
    place := (place + delta) % (length(decoded) + 1);
    delta := delta / CASE WHEN decoded = coalesce(parts[1], '') THEN 700 ELSE 2 END;
    decoded := left(decoded, place) || chr(code) || substr(decoded, place + 1);
    place := place + 1;
    delta := delta + delta / length(decoded);
    step := 0;
    WHILE delta > 455 LOOP
      delta := delta / 35;
      step := step + 36;
    END LOOP;
    bias := step + 36 * delta / (delta + 38);
  END LOOP;
  RETURN CASE WHEN decoded ~ '[\u0080-\u009f]' THEN label ELSE decoded END;
EXCEPTION WHEN numeric_value_out_of_range OR program_limit_exceeded THEN
  RETURN label;
END $$;

CREATE FUNCTION unicode_address(address text) RETURNS text LANGUAGE sql IMMUTABLE RETURN
  CASE WHEN address LIKE '%@%xn--%' THEN split_part(address, '@', 1) || '@' || (
    SELECT string_agg(unicode_label(label), '.' ORDER BY place)
    FROM unnest(string_to_array(split_part(address, '@', 2), '.')) WITH ORDINALITY AS labels (label, place)
  ) ELSE address END;

-- Of two logins, the address goes to one that is proven, has a password and is older, in that order.
CREATE TEMPORARY TABLE twin_logins ON COMMIT DROP AS
SELECT kept.id AS kept_id, other.id AS other_id, encoded.email AS encoded_email,
  NOT kept.email_unproven AND NOT other.email_unproven AS both_proven
FROM users AS encoded
JOIN users AS plain ON plain.email = unicode_address(encoded.email) AND plain.id <> encoded.id,
LATERAL (
  SELECT * FROM users WHERE id IN (encoded.id, plain.id)
  ORDER BY email_unproven, password_hash IS NULL, created_at, id LIMIT 1
) AS kept,
LATERAL (SELECT * FROM users WHERE id IN (encoded.id, plain.id) AND id <> kept.id) AS other
WHERE encoded.email LIKE '%@%xn--%';

-- Where both were proven they are one person's, so that login also gets what only the other had.
UPDATE memberships AS moved SET user_id = kept_id FROM twin_logins
WHERE both_proven AND user_id = other_id
  AND NOT EXISTS (SELECT FROM memberships WHERE user_id = kept_id AND organization_id = moved.organization_id);
UPDATE customers AS moved SET user_id = kept_id FROM twin_logins
WHERE both_proven AND user_id = other_id
  AND NOT EXISTS (SELECT FROM customers WHERE user_id = kept_id AND organization_id = moved.organization_id);
UPDATE bookings SET partner_id = kept_id FROM twin_logins WHERE both_proven AND partner_id = other_id;
UPDATE users SET is_operator = true FROM twin_logins
WHERE both_proven AND id = kept_id AND other_id IN (SELECT id FROM users WHERE is_operator);

UPDATE users SET email = NULL WHERE id IN (SELECT other_id FROM twin_logins);
UPDATE users SET email = unicode_address(email) WHERE email LIKE '%@%xn--%';
UPDATE users SET email = encoded_email FROM twin_logins WHERE id = other_id;

-- Two customers are not merged unasked. Both keep the address, which leads to the one that signs in with it, or else the older.
UPDATE customers SET email_unproven = true, updated_at = now() WHERE id IN (
  SELECT id FROM (
    SELECT id, row_number() OVER (
      PARTITION BY organization_id, unicode_address(email)
      ORDER BY user_id IS NULL OR user_id IN (SELECT other_id FROM twin_logins), created_at, id
    ) AS place
    FROM customers
    WHERE NOT email_unproven
      AND unicode_address(email) IN (SELECT unicode_address(email) FROM customers WHERE email LIKE '%@%xn--%')
  ) AS twins WHERE place > 1
);
UPDATE customers SET email = unicode_address(email), updated_at = now() WHERE email LIKE '%@%xn--%';

-- Of two invitations, the other keeps its spelling and its link.
UPDATE invitations AS own SET email = unicode_address(email)
WHERE email LIKE '%@%xn--%'
  AND NOT EXISTS (SELECT FROM invitations WHERE organization_id = own.organization_id AND email = unicode_address(own.email));
UPDATE mailed_secrets AS own SET email = unicode_address(email)
WHERE email LIKE '%@%xn--%'
  AND NOT EXISTS (SELECT FROM mailed_secrets WHERE purpose = own.purpose AND email = unicode_address(own.email));

UPDATE resources SET email = unicode_address(email), updated_at = now() WHERE email LIKE '%@%xn--%';
UPDATE service_groups SET email = unicode_address(email), updated_at = now() WHERE email LIKE '%@%xn--%';
UPDATE calendar_connections SET owner_email = unicode_address(owner_email) WHERE owner_email LIKE '%@%xn--%';
UPDATE messages SET recipient = unicode_address(recipient) WHERE recipient LIKE '%@%xn--%';
UPDATE portals SET updated_at = now(), partner_emails = ARRAY(SELECT unicode_address(unnest(partner_emails)))
WHERE partner_emails::text LIKE '%xn--%';
UPDATE bookings SET updated_at = now(), attendees = (
  SELECT jsonb_agg(
    CASE WHEN one->>'email' IS NULL THEN one ELSE one || jsonb_build_object('email', unicode_address(one->>'email')) END
    ORDER BY place
  )
  FROM jsonb_array_elements(attendees) WITH ORDINALITY AS listed (one, place)
) WHERE attendees::text LIKE '%@%xn--%';

DROP FUNCTION unicode_address, unicode_label;
