select farm_id, subsystem
from {{ source('raw', 'absent_subsystems') }}
