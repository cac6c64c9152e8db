"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Plus, UsersRound } from "lucide-react";
import { useQueryState } from "nuqs";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { useListState } from "@/components/ui/list-state";
import { Page } from "@/components/ui/page";
import { Empty } from "@/components/ui/states";
import { Aside, Table } from "@/components/ui/table";
import { namesOf } from "@/lib/words";
import { among, useDashboard } from "../context";
import { CommunityForm, CommunityPanel } from "./community-panel";

const NEW = "new";

export function CommunitiesPage(): ReactNode {
  const { services, hasAllLocations } = useDashboard();
  const [openId, setOpenId] = useQueryState("community");
  const list = useListState(["name"]);
  const query = useQuery(useQueries().communities.list.queryOptions(list.input, { placeholderData: keepPreviousData }));
  const close = () => void setOpenId(null);
  const add = hasAllLocations && (
    <Button variant="primary" icon={Plus} onClick={() => void setOpenId(NEW)}>
      New community
    </Button>
  );
  return (
    <Page title="Communities" lead="Groups of customers. A service can be kept for their members." actions={add}>
      <Table
        list={list}
        query={query}
        searchLabel="Search by name"
        open={({ id }) =>
          () =>
            void setOpenId(id)
          }
        columns={[
          {
            title: "Name",
            sort: "name",
            cell: ({ name, description }) => (
              <>
                {name}
                <Aside>{description}</Aside>
              </>
            ),
          },
          { title: "Members", cell: ({ memberCount }) => memberCount },
          {
            title: "Services for members",
            minor: true,
            cell: ({ serviceIds }) => namesOf(among(services, serviceIds)),
          },
        ]}
        empty={
          <Empty icon={UsersRound} title="No communities yet" lead="A club, a company agreement or your regulars." />
        }
      />
      {openId === NEW && (
        <Dialog title="New community" onClose={close}>
          <CommunityForm onSaved={({ id }) => void setOpenId(id)} />
        </Dialog>
      )}
      {openId && openId !== NEW && <CommunityPanel id={openId} onClose={close} />}
    </Page>
  );
}
