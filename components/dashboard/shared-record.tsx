import { useQuery } from "@tanstack/react-query";
import { Plus, Trash2 } from "lucide-react";
import { useQueryState } from "nuqs";
import type { ComponentType, ReactNode } from "react";
import { FOR_EDITING } from "@/components/api";
import { useDashboard } from "@/components/dashboard/context";
import { Button } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { ReadOnly, useReadOnly } from "@/components/ui/read-only";
import { Loaded } from "@/components/ui/states";
import type { Permission } from "@/lib/permissions";
import { sentenceCase } from "@/lib/words";

const NEW = "new";

export interface SharedFormProps<Row> {
  /** Missing for a new one. */
  record?: Row;
  onClose: () => void;
}

export interface Kind<Row> {
  /** One of them, in lower case. */
  noun: string;
  /** What deleting one leads to. */
  consequence: string;
  permission: Permission;
  procedures: {
    get: { query: (input: { id: string }) => Promise<Row> };
    delete: { mutate: (input: { id: string }) => Promise<unknown> };
  };
  Form: ComponentType<SharedFormProps<Row>>;
  /** Where the page is mainly about something else. */
  isSecondary?: boolean;
  /** It is within reach of whoever can see its customer. */
  isOfCustomer?: boolean;
}

export type Named = { id: string; name: string };

function RecordPanel<Row extends Named>({
  kind,
  id,
  onClose,
}: {
  kind: Kind<Row>;
  id: string;
  onClose: () => void;
}): ReactNode {
  const { noun, consequence, procedures, Form } = kind;
  const readOnly = useReadOnly();
  const query = useQuery({ queryKey: [noun, id], queryFn: () => procedures.get.query({ id }), ...FOR_EDITING });
  return (
    <Dialog place="right" keepsOpen title={query.data?.name ?? sentenceCase(noun.toUpperCase())} onClose={onClose}>
      <Loaded query={query} rows={6}>
        {(record) => (
          <>
            <Form record={record} onClose={onClose} />
            {!readOnly && (
              <div className="border-t pt-4">
                <ConfirmButton
                  icon={Trash2}
                  question={`Delete “${record.name}”?`}
                  consequence={consequence}
                  verb="Delete"
                  run={() => procedures.delete.mutate({ id }).then(onClose)}
                >
                  Delete {noun}
                </ConfirmButton>
              </div>
            )}
          </>
        )}
      </Loaded>
    </Dialog>
  );
}

/** Adding, editing and deleting a record that all locations share. The one that is open is in the address. */
export function useSharedRecord<Row extends Named>(
  kind: Kind<Row>,
): { open: (row: { id: string }) => () => void; add: ReactNode; panel: ReactNode } {
  const { can, hasAllLocations } = useDashboard();
  const [openId, setOpenId] = useQueryState("open");
  const writes = (hasAllLocations || kind.isOfCustomer) && can(kind.permission);
  const open =
    ({ id }: { id: string }) =>
    () =>
      void setOpenId(id);
  const close = () => void setOpenId(null);
  return {
    open,
    add: writes && (
      <Button
        variant={kind.isSecondary ? "secondary" : "primary"}
        icon={Plus}
        className="sm:ml-auto"
        onClick={open({ id: NEW })}
      >
        New {kind.noun}
      </Button>
    ),
    panel: openId && (
      <ReadOnly when={!writes}>
        {openId === NEW ? (
          <Dialog place="right" keepsOpen title={`New ${kind.noun}`} onClose={close}>
            <kind.Form onClose={close} />
          </Dialog>
        ) : (
          <RecordPanel key={openId} kind={kind} id={openId} onClose={close} />
        )}
      </ReadOnly>
    ),
  };
}

interface Writes<Input> {
  create: { mutate: (input: Input) => Promise<unknown> };
  update: { mutate: (input: Partial<NoInfer<Input>> & { id: string }) => Promise<unknown> };
}

/** What `Form` needs to add or change one. */
export function saving<Input>(
  { create, update }: Writes<Input>,
  { record, onClose }: SharedFormProps<Named>,
): { save: (input: Input, edited: Partial<Input>) => Promise<void>; verb: string; onCancel: () => void } {
  return {
    save: (input, edited) =>
      (record ? update.mutate({ ...edited, id: record.id }) : create.mutate(input)).then(onClose),
    verb: record ? "Save changes" : "Add",
    onCancel: onClose,
  };
}
