{# Exposure cut into intervals of one state, by the column `category`, for the turbines that meet `condition`.
    Each state has a bit for all its rows, and a higher one for its stops alone. #}
{% macro state_intervals(category, condition='true') %}
{% set exposed, countable, shift = 1, 2, 20 %}

with states as (
    select state, precedence, 1::bigint << (precedence + 1) as bit from {{ ref('dim_states') }}
),

status as (
    select
        *,
        case
            when severity = 'communication' then 'Information unavailable'
            when {{ category }} is not null then {{ category }}
            when is_stop then 'Unclassified stop'
            when severity = 'curtailment' then 'Partial performance'
        end as state
    from {{ ref('int_status_parts') }}
    where ({{ condition }}) and severity is distinct from 'warning' and ended_at > started_at
),

exposure as (
    select * from {{ ref('int_turbine_exposure') }} where evidence = 'status' and ({{ condition }})
),

logged as (
    select status.*, bit from status inner join states using (state) where state != 'Full performance'
    union all
    select status.*, bit << {{ shift }}
    from status inner join states using (state)
    where is_stop and state not in ('Full performance', 'Information unavailable')
),

-- Where rows of one layer overlap, the time belongs to the one that began first.
owners as (
    select
        farm_id, asset_id, bit, ended_at,
        event_id,
        greatest(started_at, max(ended_at) over (
            partition by farm_id, asset_id, bit order by started_at, ended_at desc, code, message
            rows between unbounded preceding and 1 preceding
        )) as owns_from
    from logged
    qualify owns_from < ended_at
),

layers as (
    select farm_id, asset_id, bit, started_at, ended_at from logged
    union all
    select farm_id, asset_id, {{ exposed }}, started_at, ended_at from exposure
    union all
    select farm_id, asset_id, {{ countable }}, started_at, ended_at from exposure where is_countable
    -- Logs name what went wrong. Time that no row covers is full performance.
    union all
    select farm_id, asset_id, bit, started_at, ended_at from exposure, states where state = 'Full performance'
),

disjoint as (
    {{ union_of_intervals('layers', 'farm_id, asset_id, bit') }}
),

changes as (
    select farm_id, asset_id, started_at as changed_at, bit as change from disjoint
    union all
    select farm_id, asset_id, ended_at, -bit from disjoint
    union all
    select farm_id, asset_id, {{ period_starts('month', 'started_at', 'ended_at') }}, 0 from exposure
    union all
    select farm_id, asset_id, owns_from, 0 from owners
),

swept as (
    select
        farm_id,
        asset_id,
        changed_at as started_at,
        lead(changed_at) over in_time as ended_at,
        (sum(sum(change)) over in_time)::bigint as active
    from changes
    group by farm_id, asset_id, changed_at
    window in_time as (partition by farm_id, asset_id order by changed_at)
),

known as (
    select
        *,
        active >> {{ shift }} as stopped,
        (select bit from states where state = 'Forced outage') as forced,
        -- The controller recorded the stop's start and end, so it is known whether or not anyone could reach it.
        (active & ((1 << {{ shift }}) - 1)) & ~if(stopped > 0, coalesce(unknown, 0), 0) as shown
    from swept, (select max(bit) filter (state = 'Information unavailable') as unknown from states)
    where (active & {{ exposed }}) > 0
),

intervals as (
    select
        farm_id,
        asset_id,
        date_trunc('month', started_at)::date as month,
        started_at,
        ended_at,
        states.state,
        stops.state as stop_state,
        (active & {{ countable }}) > 0 as is_countable,
        (stopped & forced) > 0 as in_forced_outage,
        -- A forced outage keeps its hours under a higher state, as it does in `forced_outage_hours`.
        coalesce(if(in_forced_outage, forced, stops.bit) << {{ shift }}, states.bit) as bit
    from known
    inner join states on length(bin(shown)) = states.precedence + 2
    left join states as stops on length(bin(stopped)) = stops.precedence + 2
)

select intervals.* exclude (bit), owners.event_id
from intervals
asof left join owners
    on intervals.farm_id = owners.farm_id
    and intervals.asset_id = owners.asset_id
    and intervals.bit = owners.bit
    and intervals.started_at >= owners.owns_from
{% endmacro %}
