select
    correction_id, farm_id, asset_id, event_id, started_at, ended_at, category, contract_category, subsystem,
    coalesce(splits, false) as splits, note, old_category, old_subsystem, reason, made_by, made_at, undone_by, undone_at, undo_reason
from {{ source('raw', 'stop_corrections') }}
