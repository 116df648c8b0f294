with intervals as (
    select *, {{ micros('started_at', 'ended_at') }} as micros
    from {{ ref('int_state_intervals') }}
    inner join {{ ref('dim_states') }} using (state)
    where is_countable
),

state_hours as (
    select
        farm_id,
        asset_id,
        month,
        {% for name, condition in [
            ('status', 'true'),
            ('forced_outage', 'in_forced_outage'),
            ('unclassified_stop', "state = 'Unclassified stop'"),
            ('unknown', "state = 'Information unavailable'"),
            ('operational_available', "operational = 'available'"),
            ('operational_unavailable', "operational = 'unavailable'"),
            ('technical_available', "technical = 'available'"),
            ('technical_unavailable', "technical = 'unavailable'"),
        ] %}
        {{ hours('sum(case when ' ~ condition ~ ' then micros else 0 end)') }} as {{ name }}_hours,
        {% endfor %}
    from intervals
    group by farm_id, asset_id, month
),

outages as (
    select farm_id, asset_id, date_trunc('month', started_at)::date as month, count(*) as forced_outages
    from {{ ref('int_events') }}
    where is_stop and iec_category = 'Forced outage' and is_countable
    group by all
),

energy as (
    select
        farm_id,
        asset_id,
        month::date as month,
        sum(energy_kj)::double / 3.6e6 as energy_mwh,
        {{ hours('coalesce(sum(micros), 0)') }} as scada_hours
    from {{ ref('int_scada_months') }}
    where month is not null
    group by all
),

months as (
    select farm_id, asset_id, {{ period_starts('month', 'started_at', 'ended_at') }}::date as month
    from {{ ref('int_turbine_exposure') }}
    where evidence = 'status'
    union
    select farm_id, asset_id, month from energy
)

select
    farm_id,
    asset_id,
    month,
    case when status_hours > 0 then coalesce(forced_outages, 0) end as forced_outages,
    forced_outage_hours,
    energy_mwh,
    coalesce(scada_hours, 0) / (24 * day(last_day(month))) as scada_coverage,
    {% for view in ['operational', 'technical'] %}
    {{ availability(view ~ '_available_hours', view ~ '_unavailable_hours') }} as {{ view }}_availability,
    {% endfor %}
    status_hours,
    operational_available_hours,
    operational_unavailable_hours,
    technical_available_hours,
    technical_unavailable_hours,
    unclassified_stop_hours,
    {% for view in ['operational', 'technical'] %}
    {{ availability(view ~ '_actual_mwh', view ~ '_lost_mwh') }} as {{ view }}_production_availability,
    {{ view }}_actual_mwh,
    {{ view }}_lost_mwh,
    {% endfor %}
    1 - idle_hours / metered_hours as scada_availability,
    metered_hours,
    idle_hours,
    is_synthetic,
    unknown_hours,
    {% for view in ['operational', 'technical'] %}
    {% for counted in ['available', 'unavailable'] %}
    coalesce(logged.{{ view }}_{{ counted }}, {{ view }}_{{ counted }}_hours) as logged_{{ view }}_{{ counted }}_hours,
    {% endfor %}
    {{ availability('logged_' ~ view ~ '_available_hours', 'logged_' ~ view ~ '_unavailable_hours') }} as logged_{{ view }}_availability,
    {% endfor %}
from months
inner join {{ ref('int_turbines') }} using (farm_id, asset_id)
left join state_hours using (farm_id, asset_id, month)
left join {{ ref('int_logged_months') }} as logged using (farm_id, asset_id, month)
left join outages using (farm_id, asset_id, month)
left join energy using (farm_id, asset_id, month)
left join {{ ref('int_production_months') }} using (farm_id, asset_id, month)
