-- Codes that only a label or a correction names are added, so that no failure drops out of the rates.

with candidates as (
    select 'WT' as subsystem, 'Whole turbine' as subsystem_name, 0 as section, 0 as position
    union all
    select subsystem, subsystem_name, 1, position from {{ source('settings', 'subsystems') }} where subsystem != 'unassigned'
    union all
    select distinct unnest(subsystems), null, 2, 0 from {{ ref('int_events') }}
    union all
    select 'unassigned', 'No subsystem named', 3, 0
),

subsystems as (
    select * from candidates
    qualify row_number() over (partition by subsystem order by section, position, subsystem_name) = 1
)

select
    subsystem,
    coalesce(subsystem_name, subsystem) as subsystem_name,
    row_number() over (order by section, position, subsystem) as position
from subsystems
