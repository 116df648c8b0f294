-- A counted failure, once for each component that its events name and its turbine has.

with named as (
    select definition, failure_id, event_id, unnest(components) as component from {{ ref('int_failure_events') }}
),

sides as (
    select
        definition,
        failure_id as event_id,
        component,
        {% for side in ['machine', 'line'] %}
        bool_or(regexp_matches(words, {{ setting(side ~ '_side_pattern') }})) as names_{{ side }}_side,
        {% endfor %}
    from named
    left join (
        select event_id, lower(concat_ws(' ', description, materials)) as words, {{ setting('sided_component') }} as component
        from {{ ref('int_events') }}
        where list_contains(components, {{ setting('sided_component') }})
    ) using (event_id, component)
    group by all
)

select
    definition,
    failures.farm_id,
    asset_id,
    started_at,
    event_id,
    parts.subsystem,
    sides.component,
    case
        when names_machine_side and names_line_side then 'both'
        when names_machine_side then 'machine'
        when names_line_side then 'line'
        when sides.component = {{ setting('sided_component') }} then 'unknown'
    end as converter_side,
    failures.is_synthetic
from {{ ref('fct_failures') }} as failures
inner join sides using (definition, event_id)
inner join {{ ref('int_turbines') }} using (farm_id, asset_id)
inner join {{ ref('int_asset_parts') }} as parts
    on parts.farm_id = failures.farm_id
    and parts.design_key = {{ design_key() }}
    and parts.subsystem = failures.subsystem
    and parts.component = sides.component
