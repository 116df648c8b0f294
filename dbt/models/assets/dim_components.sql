-- A component that only a label or a correction names is added, under the subsystem of its events.

with named as (
    select unnest(components) as component, subsystem from {{ ref('int_events') }}
),

candidates as (
    select * from {{ source('settings', 'components') }}
    union all
    select component, min(subsystem), null, false, false
    from named
    anti join {{ source('settings', 'components') }} using (component)
    group by component
)

select component, subsystem, row_number() over (order by position, component) as position, is_major, needs_jack_up
from candidates
