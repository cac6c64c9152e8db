export { MessagesFrame as default } from "@/components/dashboard/messages/messages-frame";
