export { SettingsFrame as default } from "@/components/dashboard/settings/settings-frame";
