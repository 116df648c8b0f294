-- The complement of int_asset_parts, by turbine: `fleetrel explain` needs it to rebuild a rate's exposure.

with assets as (
    select farm_id, asset_id, {{ design_key() }} as design_key from {{ ref('int_turbines') }}
),

absent as (
    select farm_id, design_key, subsystem, component
    from (select distinct farm_id, design_key from assets)
    cross join (
        select subsystem, '' as component from {{ ref('dim_subsystems') }}
        union all
        select subsystem, component from {{ ref('dim_components') }} semi join {{ ref('dim_subsystems') }} using (subsystem)
    )
    except
    select farm_id, design_key, subsystem, component from {{ ref('int_asset_parts') }}
)

select farm_id, asset_id, subsystem, nullif(component, '') as component
from assets
inner join absent using (farm_id, design_key)
