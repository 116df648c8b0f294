with kinds as (
    select distinct farm_id, {{ design_key() }} as design_key, drive_train, pitch_type, generator_type
    from {{ ref('int_turbines') }}
),

parts as (
    select subsystem, '' as component from {{ ref('dim_subsystems') }}
    union all
    select subsystem, component from {{ ref('dim_components') }} semi join {{ ref('dim_subsystems') }} using (subsystem)
),

lacking as (
    {% for feature in ['drive_train', 'pitch_type', 'generator_type'] %}
    select farm_id, design_key, component
    from kinds
    inner join {{ source('settings', 'absent_components') }} on feature = '{{ feature }}' and design = {{ feature }}
    {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

select farm_id, design_key, subsystem, component
from kinds
cross join parts
anti join {{ ref('int_absent_subsystems') }} using (farm_id, subsystem)
anti join lacking using (farm_id, design_key, component)
