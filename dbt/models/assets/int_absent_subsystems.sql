select distinct farm_id, subsystem
from {{ ref('stg_absent_subsystems') }}
where subsystem not in ('WT', 'unassigned')
