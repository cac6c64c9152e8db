import { OrdersFrame } from "@/components/dashboard/orders/orders-frame";

export { OrdersFrame as default } from "@/components/dashboard/orders/orders-frame";
