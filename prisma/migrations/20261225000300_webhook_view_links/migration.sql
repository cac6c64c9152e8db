ALTER TABLE "webhooks" ADD COLUMN "view_only_links" TEXT[] DEFAULT ARRAY[]::TEXT[];
