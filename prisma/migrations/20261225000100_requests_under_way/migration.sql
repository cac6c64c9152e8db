ALTER TABLE "remembered_answers" ADD COLUMN "is_under_way" BOOLEAN NOT NULL DEFAULT false;
