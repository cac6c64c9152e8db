export { Landing as default } from "@/components/dashboard/shell/landing";
