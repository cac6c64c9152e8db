"use client";

import { useQuery } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { useApi, useQueries } from "@/components/api";
import { NEW_PASSWORD } from "@/components/auth/new-password";
import { WaysIn } from "@/components/auth/ways-in";
import { Section } from "@/components/ui/card";
import { TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { Page } from "@/components/ui/page";
import { Loaded } from "@/components/ui/states";
import { changePasswordInput, renameInput, type ChangePasswordInput } from "@/lib/schemas/sign-in";
import { METHOD_NAMES } from "@/lib/sign-in";
import { useDashboard } from "../context";
import { OwnRole } from "../members/own-role";

function NameForm({ name }: { name: string }): ReactNode {
  const { rename } = useApi().login;
  const router = useRouter();
  const form = useSchemaForm(renameInput, { name });

  async function save(input: { name: string }) {
    await rename.mutate(input);
    toast.success("Name saved");
    router.refresh();
  }

  return (
    <Section title="Name" lead="Colleagues see it beside what you do.">
      <Form form={form} save={save} verb="Save name">
        <TextField control={form.control} name="name" label="Your name" autoComplete="name" />
      </Form>
    </Section>
  );
}

function PasswordForm({ isSet }: { isSet: boolean }): ReactNode {
  const { changePassword } = useApi().login;
  const form = useSchemaForm(changePasswordInput, { currentPassword: isSet ? "" : undefined, password: "" });
  const { control } = form;

  async function save(input: ChangePasswordInput) {
    await changePassword.mutate(input);
    toast.success("Password saved");
    form.reset();
  }

  return (
    <Section title="Password" lead="A new one signs you out on all other devices.">
      <Form form={form} save={save} verb="Save password">
        {isSet && (
          <TextField
            control={control}
            name="currentPassword"
            label="Current password"
            type="password"
            autoComplete="current-password"
          />
        )}
        <TextField control={control} name="password" {...NEW_PASSWORD} label="New password" />
      </Form>
    </Section>
  );
}

export function LoginPage(): ReactNode {
  const { pathTo } = useDashboard();
  const query = useQuery(useQueries().login.get.queryOptions({ audience: "STAFF" }));
  const { data } = query;
  return (
    <Page
      narrow
      title="Your login"
      lead={data && `${data.email ?? data.name}, signed in with ${METHOD_NAMES[data.method]}`}
    >
      <Loaded query={query}>
        {(login) => (
          <>
            {login.password !== "OUT_OF_REACH" && (
              <>
                <NameForm name={login.name} />
                <PasswordForm key={login.password} isSet={login.password === "SET"} />
              </>
            )}
            <WaysIn audience="STAFF" login={login} path={pathTo("login")} />
          </>
        )}
      </Loaded>
      <OwnRole />
    </Page>
  );
}
