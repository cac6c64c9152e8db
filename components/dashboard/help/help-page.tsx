"use client";

import { useQuery } from "@tanstack/react-query";
import { LifeBuoy } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { useApi, useQueries } from "@/components/api";
import { ButtonLink } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/card";
import { TextAreaField, TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { Empty, Loaded } from "@/components/ui/states";
import { helpInput, type HelpInput } from "@/lib/schemas/members";

function HelpForm({ supportEmail }: { supportEmail: string }): ReactNode {
  const { send } = useApi().help;
  const { data: login } = useQuery(useQueries().login.get.queryOptions({ audience: "STAFF" }));
  const form = useSchemaForm(helpInput, { subject: "", message: "" });

  async function save(input: HelpInput) {
    await send.mutate(input);
    toast.success("Your request is sent");
    form.reset();
  }

  return (
    <Section title="Ask for help" lead={`Goes to ${supportEmail}, with your name, role and organization.`}>
      {login?.email === null && <Notice>Your login has no email address, so say how you can be reached.</Notice>}
      <Form form={form} save={save} verb="Send request">
        <TextField control={form.control} name="subject" label="Subject" autoComplete="off" />
        <TextAreaField
          control={form.control}
          name="message"
          label="Message"
          rows={7}
          hint="Leave out passwords and CPR numbers."
        />
      </Form>
    </Section>
  );
}

export function HelpPage(): ReactNode {
  const query = useQuery(useQueries().help.desk.queryOptions());
  return (
    <Page narrow title="Help">
      <Loaded query={query}>
        {({ supportEmail, sendsMail }) =>
          supportEmail && sendsMail ? (
            <HelpForm supportEmail={supportEmail} />
          ) : (
            <Card>
              {supportEmail ? (
                <Empty
                  icon={LifeBuoy}
                  title="Write from your own mail program"
                  lead="This installation cannot send email itself."
                >
                  <ButtonLink href={`mailto:${supportEmail}`} target="_blank">
                    {supportEmail}
                  </ButtonLink>
                </Empty>
              ) : (
                <Empty
                  icon={LifeBuoy}
                  title="There is no support address"
                  lead="Whoever runs this installation can give one, under Operator → Installation. Until then, ask them directly."
                />
              )}
            </Card>
          )
        }
      </Loaded>
    </Page>
  );
}
