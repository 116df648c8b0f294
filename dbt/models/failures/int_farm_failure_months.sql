select definition, farm_id, subsystem, component, date_trunc('month', started_at)::date as month, count(*) as n
from (
    select *, '' as component from {{ ref('fct_failures') }}
    union all by name
    select * from {{ ref('fct_component_failures') }}
)
group by all
