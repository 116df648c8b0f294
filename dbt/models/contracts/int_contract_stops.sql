{% set own = 'farm_id, asset_id, contract, is_logged' %}

-- Cut at midnight, which also makes the pairs few.
with days as (
    select
        stops.* exclude (started_at, ended_at), starts_on, month, stops.started_at as stop_start,
        greatest(stops.started_at, day, periods.started_at) as started_at,
        least(stops.ended_at, day + interval 1 day, periods.ended_at) as ended_at
    from (
        select *, date_trunc('month', day)::date as month
        from (select *, {{ period_starts('day', 'started_at', 'ended_at') }} as day from {{ ref('int_contract_categories') }})
    ) as stops
    inner join {{ ref('int_contract_periods') }} as periods using (farm_id, asset_id, contract, month)
),

cuts as (
    select *, lead(started_at) over (partition by {{ own }}, day order by started_at) as ended_at
    from (select distinct {{ own }}, day, unnest([started_at, ended_at]) as started_at from days where ended_at > started_at)
),

-- Where stops overlap, the one that counts most against the turbine holds, as a fault does in IEC 61400-26-1.
pieces as (
    select days.* replace (cuts.started_at as started_at, cuts.ended_at as ended_at)
    from cuts
    inner join days using ({{ own }}, day)
    where days.started_at <= cuts.started_at and cuts.ended_at <= days.ended_at
    qualify row_number() over (
        partition by {{ own }}, cuts.started_at
        order by list_position(['unavailable', 'allowance', 'excluded', 'available'], counts_as), stop_start, event_id
    ) = 1
),

downtime as (
    select *, {{ period_starts('day', 'started_at', 'ended_at') }} as day
    from {{ ref('fct_downtime') }}
    semi join {{ ref('stg_contracts') }} using (farm_id)
    where evidence = 'status'
),

losses as (
    select
        {{ own }}, pieces.started_at, min(incident_id) as incident_id, bool_or(is_estimate) as is_estimate,
        {{ decimal_sum('lost_mwh * ' ~ hours(overlap('pieces', 'downtime')) ~ ' / hours') }} as lost_mwh
    from pieces
    inner join downtime using (farm_id, asset_id, day)
    where {{ overlap('pieces', 'downtime') }} > 0
    group by all
),

spent as (
    select
        *,
        {{ micros('started_at', 'ended_at') }} as micros,
        sum({{ micros('started_at', 'ended_at') }}) over (partition by {{ own }}, starts_on, pattern order by started_at) as so_far,
        if(counts_as = 'allowance', least(micros, greatest(allowance_hours * 3600e6 - (so_far - micros), 0)), 0)::bigint as allowed
    from pieces
    left join losses using ({{ own }}, started_at)
)

select
    {{ own }}, starts_on, month, event_id, incident_id, category, started_at, is_estimate,
    part.counts_as, part.micros, lost_mwh * part.micros / spent.micros as lost_mwh
from spent, unnest([
    {'counts_as': 'allowance', 'micros': allowed},
    {'counts_as': if(spent.counts_as = 'allowance', 'unavailable', spent.counts_as), 'micros': spent.micros - allowed}
]) as parts (part)
where part.micros > 0
