SELECT 1
-- plus nothing
;
BEGIN;
ROLLBACK;
