export { RoutingFrame as default } from "@/components/dashboard/routing/routing-frame";
