export { CrmFrame as default } from "@/components/dashboard/crm/crm-frame";
