export { OrdersFrame as default } from "@/components/dashboard/orders/orders-frame";
